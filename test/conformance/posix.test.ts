import { testFolder } from '../support/app.js';

// Each .out is what the program printed on real RTEMS.
testFolder('test/conformance/c/posix');

import { testFolder } from '../support/app.js';

// What real RTEMS printed for the programs in drivers/, and sessions with those in board/.
testFolder('test/conformance/c/drivers');
testFolder('test/conformance/c/board');

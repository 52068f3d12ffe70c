import { testFolder } from '../support/app.js';

testFolder('test/app/boundaries');

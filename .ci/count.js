// The closing line of a CI run, from jest's JSON results and the exit statuses of the tests and of the other checks.
import { existsSync, readFileSync } from 'node:fs';

const [resultsFile, testStatus, ...checkStatuses] = process.argv.slice(2);
const suites = existsSync(resultsFile) ? JSON.parse(readFileSync(resultsFile, 'utf8')).testResults : [];
const tests = suites.flatMap((suite) => suite.assertionResults);

const notPassed = tests.filter((test) => test.status !== 'passed');
for (const test of notPassed) console.log(`${test.status === 'failed' ? 'Failed' : 'Skipped'}: ${test.fullName}`);

// A build that breaks, or a suite that does not load, fails without any one test failing.
const brokeEarly = notPassed.length === 0 && (testStatus !== '0' || tests.length === 0);
const failedChecks = checkStatuses.filter((status) => status !== '0').length;

const passed = tests.length - notPassed.length + checkStatuses.length - failedChecks;
const failed = notPassed.length + failedChecks + Number(brokeEarly);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;

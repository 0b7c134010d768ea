// Prints the closing line of a CI run. Arguments: how many commands failed, then vitest's reports.
import { existsSync, readFileSync } from 'node:fs';

const [broken, ...files] = process.argv.slice(2);
const reports = files.filter(existsSync).map((file) => JSON.parse(readFileSync(file, 'utf8')));
const sum = (key) => reports.reduce((total, report) => total + report[key], 0);

// A command that failed with no failed test to show for it counts as one failure.
const explained = reports.filter((report) => report.numFailedTests > 0).length;
const failed = sum('numFailedTests') + Math.max(0, Number(broken) - explained);

console.log(`${sum('numPassedTests')} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

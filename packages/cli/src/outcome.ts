// A finished run, study or merge, as text or as JSON.
import { join } from 'node:path';
import { verdictLines, verdictWarnings } from '@raystress/reporters';
import { statusOf, type Outcome } from '@raystress/runner';
import { print, printAside, printJson } from './terminal.js';
import { warningsOnce } from '@raystress/core/internal';

const mostFailures = 10;

export function printOutcome(outcome: Outcome, asJson = false): void {
  const { name, exitCode, folder, files, synthetic, summary, checks, results, study } = outcome;
  const warnings = [...outcome.warnings, ...(study ? verdictWarnings(study) : [])];
  process.exitCode = exitCode;
  const failures = checks.filter(({ passed }) => !passed);
  if (asJson)
    printJson({
      status: statusOf(exitCode),
      exitCode,
      name,
      synthetic,
      folder,
      files,
      warnings,
      expectations: checks,
      results,
    });
  else {
    const lines = [...summary, ...(study ? verdictLines(study) : [])];
    print([`${name}${synthetic ? ' (synthetic data)' : ''}`, ...lines.map((line) => `  ${line}`)].join('\n'));
    for (const warning of warningsOnce(warnings)) printAside(`warning: ${warning}`);
    // Beside the verdicts, a count of rows that merely ran would read as a count of passes.
    if (checks.length > 0 && !study?.table)
      print(`Checks: ${checks.length - failures.length} of ${checks.length} passed`);
    // The pages of a study's cases are linked from its own.
    for (const page of files.filter((file) => /^[^/]*\.html$/.test(file)))
      print(`Report: ${join(folder, page)}`);
    print(`Results: ${folder}`);
  }
  if (failures.length > mostFailures)
    printAside(`${failures.length} checks failed; the first ${mostFailures}:`);
  for (const { error, message } of failures.slice(0, mostFailures))
    printAside(`${error ? 'error' : 'failed'}: ${message}`);
}

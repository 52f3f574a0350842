import { once } from 'node:events';

/** Runs a command so that whatever a plugin's code does, the output and the exit code stay true. */
export async function supervise(command: () => Promise<void>): Promise<void> {
  // Standard output is kept for the results. A reader such as `head` may close it early, which is no fault of the run.
  console.log = console.error;
  process.stdout.on('error', () => undefined);
  const leftEarly = (code: number) => {
    if (code >= 128) return;
    console.error(`a stage called process.exit(${code}) before the run had finished`);
    process.exitCode = 3;
  };
  process.once('exit', leftEarly);
  const abandoned = once(process, 'beforeExit').then(() => {
    throw new Error('a stage never finished: its promise can no longer settle');
  });
  const stray = new Promise((_, reject) => process.on('uncaughtException', reject));
  try {
    await Promise.race([command(), abandoned, stray]);
  } catch (error) {
    (await import('./terminal.js')).printFailure(error, process.argv.includes('--json'));
  }
  process.off('exit', leftEarly);
  // A timer that a plugin left running would keep the process alive.
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))),
  );
  process.exit();
}

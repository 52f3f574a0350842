// Standard output is kept for the command's own results. Whatever a plugin prints goes to standard error.
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';

const relayMark = 'RAYSTRESS_RELAYED';
const relayDescriptor = 3;
const isRelayed = process.env[relayMark] === String(process.ppid);
const write = process.stdout.write.bind(process.stdout);

export const wantsJson = process.argv.includes('--json');

export function writeOut(text: string): void {
  if (isRelayed) writeFileSync(relayDescriptor, text);
  else write(text);
}

export const flushOut = (): Promise<unknown> => new Promise((resolve) => write('', resolve));

export function reserveStandardOutput(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // A reader such as `head` may close it early, which is no fault of the run.
  process.stdout.on('error', () => undefined);
  if (!isRelayed) return;
  process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel?.unref();
}

function mentionsPlugins(argument: string): boolean {
  try {
    const file = argument.replace(/^--pipeline=/, '');
    const stats = statSync(file);
    return (
      stats.isFile() &&
      stats.size <= 2 ** 21 &&
      /plugins["']?\s*:/.test(readFileSync(file, 'latin1').replaceAll('\0', ''))
    );
  } catch {
    return false;
  }
}

/**
 * A plugin, or a program that it starts, can also write to descriptor 1 itself, which no process can redirect for itself
 * in Node.
 */
export const needsRelay = (): boolean =>
  !isRelayed && wantsJson && process.argv.slice(3).some(mentionsPlugins);

/** Runs the same command in a process whose descriptor 1 is standard error, and passes on its results and its end. */
export async function relay(): Promise<void> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: [0, 2, 2, 'pipe', 'ipc'],
    env: { ...process.env, [relayMark]: String(process.pid) },
  });
  child.stdio[relayDescriptor]?.on('data', (chunk: Buffer) => write(chunk));
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, 'close')) as [number | null, string | null];
  const interrupted = signal === 'SIGINT' ? 130 : signal === 'SIGTERM' ? 143 : undefined;
  if (signal && !interrupted) throw new Error(`the run was stopped by ${signal}`);
  process.exitCode = code ?? interrupted;
}

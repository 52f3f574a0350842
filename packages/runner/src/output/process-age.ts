import { spawnSync } from 'node:child_process';

const answerOf = (command: string, ...args: string[]) =>
  spawnSync(command, args, { encoding: 'utf8', timeout: 10_000, windowsHide: true }).stdout?.trim() ?? '';

function secondsOnWindows(pid: number): number {
  const script = `[int]((Get-Date).ToUniversalTime() - (Get-Process -Id ${pid}).StartTime.ToUniversalTime()).TotalSeconds`;
  return parseInt(answerOf('powershell.exe', '-NoProfile', '-NonInteractive', '-Command', script));
}

/** POSIX writes it as [[days-]hours:]minutes:seconds. */
function secondsElsewhere(pid: number): number {
  const parts = answerOf('ps', '-o', 'etime=', '-p', String(pid)).split(/[-:]/).reverse();
  return parts.reduce((total, part, i) => total + parseInt(part) * [1, 60, 3600, 86_400][i], 0);
}

/** How long a process has run, in ms, if the system says. Asking starts a program. */
export function processAge(pid: number): number | undefined {
  const seconds = process.platform === 'win32' ? secondsOnWindows(pid) : secondsElsewhere(pid);
  return Number.isNaN(seconds) ? undefined : 1000 * seconds;
}

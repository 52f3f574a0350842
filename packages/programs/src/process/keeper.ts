// The keeper is a process that starts the programs and passes lines to them. It outlives a thread that is stopped, or a
// run that is killed, just long enough to end them, even if they hang.
import type { ChildProcessWithoutNullStreams } from 'node:child_process';

export interface Launch {
  /** Orders with the same key go to the same process. */
  readonly key: string;
  readonly command: string;
  readonly args: readonly string[];
  readonly cwd: string;
}

export interface Order {
  readonly launch: Launch;
  /** Without one, the program is ended. */
  readonly line?: string;
  readonly timeoutMs: number;
}

export interface Report {
  /** Why it is no longer running, if it is not. */
  readonly end?: 'unstarted' | 'exited' | 'late' | 'flooded' | 'stopped';
  /** The system's error, or the exit code or signal. */
  readonly detail?: string;
  /** Its standard output since the last report. While it runs, that has at least one whole line. */
  readonly output: string;
  /** The end of its standard error: since the last report while it runs, and of all time once it has ended. */
  readonly words: string;
}

/** Runs from its source text, which needs no file where the library is bundled. So it may use nothing outside itself. */
export function keeper(mostCharacters: number): void {
  const { spawn, spawnSync } = process.getBuiltinModule('node:child_process');
  const [mostPrograms, mostWords, drainMs] = [8, 65_536, 1000];
  const isWindows = process.platform === 'win32';
  /** The one that was asked last is last. */
  const programs = new Map<string, ReturnType<typeof start>>();

  /** With all that it has started, which is in its process group. */
  function kill({ pid }: ChildProcessWithoutNullStreams): void {
    try {
      if (pid && isWindows) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
      else if (pid) process.kill(-pid, 'SIGKILL');
    } catch {
      // Nothing of it was left.
    }
  }

  function start({ key, command, args, cwd }: Launch) {
    const child = spawn(command, args, { cwd, detached: !isWindows, windowsHide: true });
    let [output, words, freshWords] = ['', '', ''];
    let [hasLine, hasExited, isClosed] = [false, false, false];
    let ending: Pick<Report, 'end' | 'detail'> | undefined;
    /** Set while an order waits for its report. */
    let timer: NodeJS.Timeout | undefined;

    function report(): void {
      if (!timer || !(isClosed || (hasLine && !ending))) return;
      clearTimeout(timer);
      if (isClosed) programs.delete(key);
      process.send?.({ ...ending, output, words: isClosed ? words : freshWords } satisfies Report);
      [timer, output, freshWords, hasLine] = [undefined, '', '', false];
    }
    function stop(end: Report['end'], detail?: string): void {
      ending ??= { end, detail };
      if (!hasExited) kill(child);
    }
    function close(): void {
      isClosed = true;
      report();
    }

    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      output += text;
      if (output.length > mostCharacters) stop('flooded');
      if (ending?.end === 'flooded') output = '';
      hasLine ||= text.includes('\n');
      // What it wrote to standard error before is read in the same turn.
      if (hasLine) setImmediate(report);
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      [words, freshWords] = [words, freshWords].map((earlier) => (earlier + text).slice(-mostWords));
    });
    // Its exit says more than the broken pipe.
    child.stdin.on('error', () => undefined);
    child.on('error', ({ code }: NodeJS.ErrnoException) => stop('unstarted', code));
    child.on('exit', (code, signal) => {
      stop('exited', signal ?? `exit code ${code}`);
      hasExited = true;
      // Something that left its group may hold the pipes open.
      setTimeout(close, drainMs);
    });
    child.on('close', close);

    function take({ line, timeoutMs }: Order): void {
      timer = setTimeout(stop, timeoutMs, 'late');
      if (line === undefined) stop('stopped');
      else child.stdin.write(`${line}\n`);
      report();
    }
    return { take, stop };
  }

  process.on('message', (order: Order) => {
    const { key } = order.launch;
    try {
      const program = programs.get(key) ?? start(order.launch);
      programs.delete(key);
      programs.set(key, program);
      program.take(order);
    } catch (error) {
      const detail = (error as NodeJS.ErrnoException).code;
      process.send?.({ end: 'unstarted', detail, output: '', words: '' } satisfies Report);
    }
    for (const idle of [...programs.keys()].slice(0, -mostPrograms)) {
      programs.get(idle)?.stop('stopped');
      programs.delete(idle);
    }
  });
  process.on('exit', () => programs.forEach(({ stop }) => stop('stopped')));
  for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, () => process.exit());
}

import { printAside } from './terminal.js';

export interface Progress {
  readonly update: (done: number, total: number) => void;
  /** Prints a line that the bar does not overwrite. */
  readonly say: (line: string) => void;
  readonly stop: () => void;
}

/** A line at each tenth of the cases, and at least every half minute, for a log. */
function plainLines(): Progress {
  let [lastTenth, lastTime] = [-1, 0];
  return {
    update(done, total) {
      const tenth = Math.floor((10 * done) / total);
      if (tenth === lastTenth && performance.now() - lastTime < 30_000) return;
      [lastTenth, lastTime] = [tenth, performance.now()];
      printAside(`${done}/${total} cases`);
    },
    say: printAside,
    stop: () => undefined,
  };
}

export async function startProgress(): Promise<Progress> {
  if (!process.stderr.isTTY) return plainLines();
  const { SingleBar } = await import('cli-progress');
  const bar = new SingleBar({
    format: '{bar} {value}/{total} cases, {eta_formatted} left',
    barsize: 30,
    etaBuffer: 50,
    clearOnComplete: true,
    linewrap: true,
  });
  return {
    update: (done, total) => (bar.isActive ? bar.update(done) : bar.start(total, done)),
    say(line) {
      process.stderr.cursorTo(0);
      process.stderr.clearLine(1);
      printAside(line);
    },
    stop: () => bar.stop(),
  };
}

// One run at a time in a folder. A run leaves a claim with a name of its own, and holds the lock if it then sees no
// other live claim. A dead claim is removed by that name, so clearing it can never remove a live one.
// On one machine a claim lives as long as its process. A heartbeat alone would stop while a stage computes, and would
// make a rerun wait after a kill; it is used only between machines, which cannot see each other's processes.
import { randomBytes, randomInt } from 'node:crypto';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { InputError } from '@raystress/core';
import { sha256 } from '../values.js';
import { codeOf, entryAt, ifPossible, pause, removeIfEmpty } from './disk.js';
import { workFolder } from './layout.js';
import { processAge } from './process-age.js';

const heartbeatMs = 5000;
const silenceMs = 60_000;
/** A process's age is known to a second, and a file's time on some disks to two. */
const slackMs = 3000;
const attempts = 6;
/** The claims that this thread holds. */
const held = new Set<string>();

export class FolderInUse extends InputError {
  constructor(
    message: string,
    /** The id of the pipeline that is using it. */
    readonly holder: string,
  ) {
    super(message);
  }
}

function fromLinux(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

/** Containers may share a host name, and yet not see each other's processes. */
const thisMachine = () =>
  sha256(hostname() + fromLinux(() => readlinkSync('/proc/self/ns/pid'))).slice(0, 12);

/** Tells a process from a later one with its number, and from its own corpse. Empty where the system does not say. */
function birthOf(pid: number): string {
  return fromLinux(() => {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return state === 'Z' ? 'dead' : fields[18];
  });
}

function parseClaim(name: string) {
  const [, machine, pid, birth, thread, holder] = name.split('.');
  return { isLocal: machine === thisMachine(), pid: Number(pid), birth, thread: Number(thread), holder };
}

/** Undefined where a process has the claim's number, and the system does not say whether it is the same one. */
function isLive(work: string, name: string): boolean | undefined {
  const { isLocal, pid, birth, thread } = parseClaim(name);
  const age = Date.now() - (entryAt(join(work, name))?.mtimeMs ?? 0);
  if (!isLocal) return age < silenceMs;
  if (pid === process.pid && thread === threadId) return held.has(name);
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return false;
  }
  const now = birth && birthOf(pid);
  if (now) return now === birth;
  if (age < heartbeatMs) return true;
  if (age > 1000 * uptime()) return false;
  // A process that began after the claim's last heartbeat has only inherited its number.
  const lived = processAge(pid);
  return lived === undefined ? undefined : lived + slackMs > age;
}

function inUse(folder: string, claim: string, isSure: boolean): FolderInUse {
  const { isLocal, pid, holder } = parseClaim(claim);
  const who = isLocal
    ? `(process ${pid}). Wait for it`
    : 'on another machine. Wait for it (a minute, if it was killed)';
  const doubt = isSure
    ? ''
    : ` The system does not say when that process began. If it is no run, delete ${join(workFolder(folder), claim)}.`;
  return new FolderInUse(
    `${folder} is in use by another run ${who}, or choose another --out.${doubt}`,
    holder,
  );
}

export class Lock {
  private readonly work: string;
  private readonly name: string;
  private readonly path: string;
  private readonly heartbeat: NodeJS.Timeout;

  constructor(
    private readonly folder: string,
    holder = '',
  ) {
    const token = randomBytes(6).toString('hex');
    this.work = workFolder(folder);
    this.name = ['lock', thisMachine(), process.pid, birthOf(process.pid), threadId, holder, token].join('.');
    this.path = join(this.work, this.name);
    if (entryAt(this.work)?.isDirectory() === false)
      throw new InputError(`${this.work} is in the way. Remove it, or choose another --out.`);
    for (let attempt = 1; !this.claim(attempt === attempts); attempt++)
      // Two runs that claim at once both withdraw, and chance decides which comes back first.
      pause(randomInt(2, 30));
    held.add(this.name);
    const beat = () => ifPossible(() => utimesSync(this.path, new Date(), new Date()));
    this.heartbeat = setInterval(beat, heartbeatMs).unref();
  }

  requireHeld(): void {
    if (!entryAt(this.path))
      throw new InputError(
        `${this.folder} was removed, or taken over by another run, while this one was running.`,
      );
  }

  release(): void {
    clearInterval(this.heartbeat);
    held.delete(this.name);
    ifPossible(() => rmSync(this.path));
    removeIfEmpty(this.work);
  }

  private claim(isLastTry: boolean): boolean {
    try {
      mkdirSync(this.work, { recursive: true });
      writeFileSync(this.path, '', { flag: 'wx' });
    } catch (error) {
      // A run that has just ended took the folder away.
      if (codeOf(error) === 'ENOENT' && !isLastTry) return false;
      throw error;
    }
    const others = readdirSync(this.work).filter((name) => name.startsWith('lock.') && name !== this.name);
    const rival = others
      .map((name) => ({ name, isLive: isLive(this.work, name) }))
      .find((claim) => claim.isLive !== false);
    for (const name of rival ? [this.name] : others) rmSync(join(this.work, name), { force: true });
    if (rival && isLastTry) throw inUse(this.folder, rival.name, rival.isLive === true);
    return !rival;
  }
}

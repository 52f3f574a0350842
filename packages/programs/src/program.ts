// Raystress's side of the protocol in docs/programs.md.
import { ComputationError, InputError } from '@raystress/core';
import { messageOf } from '@raystress/core/internal';
import { fieldsOf, isMapping, textsOf, type Fields } from './fields.js';
import { endFault, strayOutput, withLastWords } from './process/faults.js';
import type { Launch } from './process/keeper.js';
import { carryOut } from './process/relay.js';

const protocol = 1;

export interface Program {
  /** Its name in messages. */
  readonly name: string;
  readonly launch: Launch;
  /** For each request, in seconds of the program's own. */
  readonly timeout: number;
  /** Sent with every request, so that one process serves all the cases of a study. */
  readonly parameters: Fields;
}

/** What a program may ask while it works on a request. */
export type Services = Readonly<Record<string, (params: unknown) => unknown>>;

let lastId = 0;

const stop = ({ launch }: Program) => carryOut({ launch, timeoutMs: 0 }).words;

/** The message on a line, if that is one for the request `id`. */
function messageOn(line: string, id: number): Fields | undefined {
  try {
    const message: unknown = JSON.parse(line);
    const isOwn = isMapping(message) && message.id === id;
    return isOwn && ['result', 'error', 'method'].some((kind) => kind in message) ? message : undefined;
  } catch {
    return undefined;
  }
}

function exchange(program: Program, method: string, sent: Fields & { id: number }, timeoutMs: number) {
  const report = carryOut({ launch: program.launch, line: JSON.stringify(sent), timeoutMs });
  if (report.end) throw endFault(program, method, report);
  const [first, ...rest] = report.output.trim().split('\n');
  const message = messageOn(first, sent.id);
  if (!message || rest.length > 0)
    throw withLastWords(`${program.name} ${strayOutput(message ? rest[0] : first)}`, stop(program));
  return { message, words: report.words };
}

/** An error that the program has put into words. It goes on running. */
function refusal({ name }: Program, error: unknown, words: string): Error {
  const { message, input } = isMapping(error) ? error : { message: error, input: false };
  const text = `${name}: ${typeof message === 'string' ? message : JSON.stringify(error)}`;
  return input === true ? new InputError(text) : withLastWords(text.replace(/\.?$/, '.'), words);
}

function serve(program: Program, services: Services, { method, params }: Fields): unknown {
  try {
    if (typeof method === 'string' && Object.hasOwn(services, method)) return services[method](params);
    throw new ComputationError(`it may ask for ${Object.keys(services).join(' or ') || 'nothing'}`);
  } catch (cause) {
    const message = `${program.name} asked for ${JSON.stringify(method)}: ${messageOf(cause)}.`;
    throw withLastWords(message.replace(/\.\.$/, '.'), stop(program));
  }
}

/** Sends a request, and gives its result to `read`, whose errors are the program's. */
export function ask<T>(
  program: Program,
  method: string,
  params: Fields,
  read: (result: unknown) => T,
  services: Services = {},
): T {
  const id = ++lastId;
  let sent: Fields & { id: number } = { id, method, params: { ...params, parameters: program.parameters } };
  for (let leftMs = 1000 * program.timeout; ;) {
    const start = performance.now();
    const { message, words } = exchange(program, method, sent, leftMs);
    leftMs -= performance.now() - start;
    if ('error' in message) throw refusal(program, message.error, words);
    if (words) process.stderr.write(words);
    if ('result' in message)
      try {
        return read(message.result);
      } catch (cause) {
        throw new ComputationError(`${program.name} gave a bad answer to "${method}": ${messageOf(cause)}`);
      }
    // A program that asks without end hangs too.
    if (leftMs <= 0) throw endFault(program, method, { end: 'late', output: '', words: stop(program) });
    sent = { id, result: serve(program, services, message) };
  }
}

/** The methods that a program says it has, of which it must have `needed`. */
export function methodsOf(program: Program, needed: string): string[] {
  const { spoken, methods } = ask(program, 'describe', { protocol }, (result) => {
    const fields = fieldsOf(result, ['protocol', 'methods']);
    return { spoken: fields.protocol, methods: textsOf('methods', fields.methods) };
  });
  if (spoken !== protocol)
    throw new InputError(
      `${program.name} speaks protocol ${JSON.stringify(spoken) ?? 'none'}, and this Raystress speaks ${protocol}`,
    );
  if (!methods.includes(needed))
    throw new InputError(
      `${program.name} has no method "${needed}", which this stage needs; it has ${methods.join(', ') || 'none'}`,
    );
  return methods;
}

import { shaped, type PortType } from '@raystress/core';
import { messageOf } from '@raystress/core/internal';

export type CheckResult = {
  /** Programs go by this: the wording of `message` may change. */
  readonly name: string;
  readonly status: 'passed' | 'failed' | 'skipped';
  /** What is wrong, or why the check could not be made. */
  readonly message?: string;
};

export interface Conformance {
  /** Whether no check failed. */
  readonly passed: boolean;
  readonly checks: readonly CheckResult[];
}

/** Throws if it fails. */
export type Check = () => void;

class Skipped extends Error {}

export function skip(reason: string): never {
  throw new Skipped(reason);
}

/** An optional member that a check needs. */
export const needs = <T>(member: T | undefined, name: string): T => member ?? skip(`it has no "${name}"`);

export function demand(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new Error(fault);
}

function resultOf(name: string, check: Check): CheckResult {
  try {
    check();
    return { name, status: 'passed' };
  } catch (error) {
    return { name, status: error instanceof Skipped ? 'skipped' : 'failed', message: messageOf(error) };
  }
}

/** The first check is one that all the others build on. */
export function runChecks(checks: Readonly<Record<string, Check>>): CheckResult[] {
  const [[name, check], ...others] = Object.entries(checks);
  const first = resultOf(name, check);
  const blocked = () => skip(first.status === 'failed' ? `"${name}" failed` : (first.message ?? ''));
  return [first, ...others.map(([other, own]) => resultOf(other, first.status === 'passed' ? own : blocked))];
}

export const conformanceOf = (checks: readonly CheckResult[]): Conformance => ({
  passed: checks.every(({ status }) => status !== 'failed'),
  checks,
});

const namesOf = ({ checks }: Conformance, wanted: CheckResult['status']) =>
  checks.filter(({ status }) => status === wanted).map(({ name }) => name);

export const conformanceType: PortType<Conformance> = {
  name: 'conformance',
  fields: ['passed', 'failed', 'skipped', 'checks'],
  shapes: { ...shaped(['failed', 'skipped'], ['value']), checks: [shaped(['name', 'status', 'message'])] },
  toJson: (result) => ({
    passed: result.passed,
    failed: namesOf(result, 'failed'),
    skipped: namesOf(result, 'skipped'),
    checks: result.checks,
  }),
  toTable: ({ checks }) => ({
    check: checks.map(({ name }) => name),
    status: checks.map(({ status }) => status),
    message: checks.map(({ message }) => message ?? null),
  }),
  describe: (result) =>
    (['failed', 'passed', 'skipped'] as const).flatMap((status) => {
      const names = namesOf(result, status);
      return names.length > 0 ? `${status}: ${names.join(', ')}` : [];
    }),
};

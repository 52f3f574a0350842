// The names and units of a study's values, as far as the types and parameters that they come from give them.
import type { Label } from '@raystress/core';
import { unaliased } from '../load/addresses.js';
import type { Pipeline } from '../load/pipeline.js';
import { unitOf, variableUses } from '../load/variable-uses.js';
import { caseVariables, type Study } from './matrix.js';

const columnUnit = /_(MPa|GPa|mm|MHz|deg|m_s|us|kg_m3)$/;
const spelt: Readonly<Record<string, string>> = { deg: 'degrees', m_s: 'm/s', us: 'µs', kg_m3: 'kg/m³' };

function collectedLabel({ plan }: Pipeline, address: string): Partial<Label> {
  const [id, ...written] = address.split('.');
  const type = [...plan.stages, ...plan.steps].find((one) => one.id === id)?.stage.output;
  const [fields, labels] = [unaliased(type, written), type?.labels ?? {}];
  // An item of a list is described as the list is, unless it has a label of its own.
  const named = fields.filter((field) => !/^\d+$/.test(field));
  const key = [fields.join('.'), named.join('.')].find((known) => Object.hasOwn(labels, known));
  const suffix = columnUnit.exec(named.at(-1) ?? '')?.[1];
  return { unit: suffix && (spelt[suffix] ?? suffix), ...(key === undefined ? {} : labels[key]) };
}

export function labelsOf(pipeline: Pipeline, study: Study): Record<string, Partial<Label>> {
  const vars = caseVariables(study, 0);
  const uses = variableUses(pipeline.template, { ...pipeline.vars, ...vars });
  const labels: [string, Partial<Label>][] = [
    ...Object.keys(vars).map((name): [string, Partial<Label>] => [
      name,
      { unit: unitOf(name, uses) ?? study.table?.units[name] },
    ]),
    ...Object.entries(study.collect).map(([name, address]): [string, Partial<Label>] => [
      name,
      collectedLabel(pipeline, address),
    ]),
  ];
  return Object.fromEntries(labels.filter(([, { label, unit }]) => label ?? unit));
}

import { defineStage, logType, param } from '@raystress/core';
import { partLog } from '../log.js';
import { dateOrder, text } from './shared.js';

export const logStage = defineStage({
  name: 'record/log',
  summary:
    "One part's rows of an inspection log, checked for repeats, a missing reference and an exposure that runs backwards.",
  inputs: {},
  params: {
    part: param.text("The part's name."),
    rows: param.rows('Its rows, as ${vars.rows}. Any other column goes on the record.', {
      date: param.text('The day of the inspection.'),
      exposure: param.number('The service since it was made. The row at 0 is its reference.', { minimum: 0 }),
      survey: param.file('Its survey.'),
      xray: param.optional(param.file('Its X-ray readings. At exposure 0 they are the baseline.')),
      spot: text('Where it was surveyed.'),
      operator: text('Who surveyed it.'),
      instrument: text('With what.'),
      procedure: text('By which procedure.'),
      radius: param.optional(param.number('Its radius there.', { unit: 'mm' })),
      temperature: param.optional(param.number('Its temperature.', { unit: '°C' })),
    }),
    unit: text("The unit of exposure. By default that in the column's heading."),
    dateOrder,
  },
  output: logType,
  run: (_, { part, rows, ...options }, context) => partLog(part, rows, options, context.warn),
});

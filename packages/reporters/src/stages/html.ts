import { anyType, defineStage, input, pageType, param } from '@raystress/core';

export const htmlStage = defineStage({
  name: 'report/html',
  summary: 'One offline page: the verdict, figures, and the record of how they were made.',
  inputs: { sections: input.list(anyType, 'The results to show. The page puts them in reading order.') },
  params: {
    title: param.optional(param.text("By default the pipeline's name.")),
    svg: param.boolean('Also write each figure as <stage id>.<figure>.svg.'),
  },
  output: pageType,
  async run(_, { title, svg }, context) {
    const { reportPage } = await import('../report-page.js');
    const { html, figures } = reportPage(title ?? context.pipeline.name, context, svg);
    return { html, figures: svg ? figures : {} };
  },
});

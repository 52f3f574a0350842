/** Sizes above real use. Anything larger is refused before memory is set aside for it. */
export const limits = {
  fileBytes: 64 * 2 ** 20,
  /** A binary scan or an orientation map; also all the samples of one line of traces, unpacked. */
  largeFileBytes: 2 ** 30,
  /** The arrays that one binary file may list. */
  arrays: 50_000,
  traces: 4096,
  traceSamples: 2 ** 24,
  unpackedWorkbookBytes: 128 * 2 ** 20,
  tableRows: 1_000_000,
  tableCells: 8_000_000,
  pipelineBytes: 2 ** 20,
  yamlDepth: 32,
  /** Values in a pipeline once its aliases or variables are expanded. */
  yamlValues: 200_000,
  stages: 500,
  /** The items of one `each`. */
  loopItems: 2000,
  includedFiles: 50,
  rangeLength: 100_000,
  surveyPoints: 200_000,
  seriesOrder: 10,
  studyCases: 200_000,
} as const;

name: A study of a table's rows, as release 0.2.0 added it
description: Synthetic. Only the names in its results matter.
stages:
  data: { use: read/dispersion, with: { file: '${vars.file}', synthetic: true } }
  report: { use: report/html, in: { sections: [data] } }
study:
  table: spots.csv
  reports: true
  collect: { count: data.count }

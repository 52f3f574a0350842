// A study with a case for each part of a log, on stages that only pass on what they read.
export const log = `part,date,hours (h),survey
S-10,2024-03-01,100,d.csv
S-9,2024-01-02,0,a.csv
S-10,2024-01-03,0,b.csv
S-11,2024-01-04,0,e.csv
S-9,2024-03-02,50,c.csv
`;

const rows = (where) => ({ items: '${vars.rows}', where, sortBy: 'hours' });
const survey = {
  use: 'test/echo',
  with: { file: '${each.survey}', text: '${vars.part}', stress: '${vars.stress}' },
};

export const fleetPipeline = {
  vars: { stress: 0, tellsLines: false },
  stages: {
    made: { each: rows({ hours: 0 }), ...survey },
    later: { each: rows({ hours: { above: 0 } }), ...survey },
    history: {
      use: 'test/gather',
      in: { one: 'made', all: 'later' },
      with: { rows: '${vars.rows}', tellsLines: '${vars.tellsLines}' },
    },
    page: { use: 'test/page' },
  },
  study: {
    table: { file: 'lab/log.csv', groupBy: 'part' },
    reports: true,
    collect: { made: 'history.one', later: 'history.all' },
  },
};

export const fleetFiles = {
  ...Object.fromEntries([...'abcdef'].map((name) => [`lab/${name}.csv`, name])),
  'lab/log.csv': log,
  'p.yaml': fleetPipeline,
};

const double = require('./helper');
const run = (_, { n }) => (n === 3 && require('node:fs').existsSync('crash') ? process.exit(1) : { value: double(n) });
const output = { name: 'value', toJson: (value) => value };
exports.stages = [{ name: 'test/double', summary: 'Test.', inputs: {}, params: { n: { schema: { type: 'number' } } }, output, run }];

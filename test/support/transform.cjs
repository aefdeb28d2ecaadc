// Jest on Node 20 cannot require an ES module, so our TypeScript and any ES module that it imports become CommonJS.
const { createTransformer } = require('@swc/jest');

const swc = createTransformer({
  module: { type: 'commonjs' },
  jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true } },
});
const MODULE_STATEMENT = /^(import|export)[\s{*]/m;

module.exports = {
  getCacheKey: swc.getCacheKey,
  process(source, file, options) {
    const isModule = /\.(ts|mjs)$/.test(file) || MODULE_STATEMENT.test(source);
    return isModule ? swc.process(source, file, options) : { code: source };
  },
};

// Prisma's schema engine as WebAssembly, which spares the native one that its command line downloads.
import { readFileSync } from 'node:fs';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';

function loadEngine() {
  globalThis.PRISMA_WASM_PANIC_REGISTRY = { set_message: console.error };
  const file = new URL('schema_engine_bg.wasm', import.meta.resolve('@prisma/schema-engine-wasm'));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), {
    './schema_engine_bg.js': bindings,
  });
  bindings.__wbg_set_wasm(exports);
  exports.__wbindgen_start();
}

/** The pg adapter refuses the catalog's one-byte "char" type, so such columns cross it dressed as text. */
function catalogAdapter(pool) {
  const charColumns = new WeakMap();
  const query = pool.query.bind(pool);
  pool.query = async (...args) => {
    const result = await query(...args);
    const columns = [...result.fields.keys()].filter(
      (column) => result.fields[column].dataTypeID === pg.types.builtins.CHAR,
    );
    for (const column of columns) result.fields[column].dataTypeID = pg.types.builtins.TEXT;
    charColumns.set(result.rows, columns);
    return result;
  };

  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (statement) => {
      const result = await queryRaw(statement);
      for (const column of charColumns.get(result.rows) ?? []) {
        result.columnTypes[column] = ColumnTypeEnum.Character;
      }
      return result;
    };
    return adapter;
  };
  return bindMigrationAwareSqlAdapterFactory(factory);
}

/** The SQL that would bring the database to the schema, or null if they agree. */
export async function diff(databaseUrl, schema) {
  loadEngine();
  const pool = new pg.Pool({ connectionString: databaseUrl });
  try {
    const datamodels = [['schema.prisma', schema]];
    const engine = await bindings.SchemaEngine.new({ datamodels }, () => {}, catalogAdapter(pool));
    const files = [{ path: 'schema.prisma', content: schema }];
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? null : stdout;
  } finally {
    await pool.end();
  }
}

const { createRequire } = process.getBuiltinModule('node:module');

/**
 * Loads one of our modules, named relative to `parent`. Where Node can `require` an ES module, that
 * takes a third less time than `import`, which reads each file through the event loop.
 */
export async function load<Module>(specifier: string, parent: string): Promise<Module> {
  if (process.features.require_module) return createRequire(parent)(specifier) as Module;
  return (await import(new URL(specifier, parent).href)) as Module;
}

import { resolve } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'
import { serviceNames } from './src/shared/contract/accounts.ts'
import { methods } from './src/shared/contract/methods.ts'

/** These load native code or scripts from beside themselves. */
const UNBUNDLED = ['keytar', /^litesvm/, 'open']

const LEFT_OUT = ['ajv/dist/2020.js', 'ajv-formats']

/** The installers' third-party notices are made from these lists. */
const license = { fileName: 'licences.json' }

const queryReads = Object.entries(methods).flatMap(([name, method]) =>
  method.kind === 'query' ? [[name, method.reads] as const] : [],
)

export default defineConfig({
  main: {
    resolve: {
      alias: {
        'node-fetch': resolve('src/main/net/node-fetch.ts'),
        ...Object.fromEntries(
          LEFT_OUT.map((name) => [name, resolve('src/main/hosts/left-out.ts')]),
        ),
      },
    },
    build: {
      // Bundled, the core starts sooner and holds less memory than it does reading node_modules.
      externalizeDeps: false,
      license,
      rolldownOptions: {
        external: UNBUNDLED,
        // V8 keeps the source, at twice the size if one character is not ASCII. Names stay, for the log.
        output: { minify: { mangle: false, compress: false, codegen: { asciiOnly: true } } },
        input: {
          index: 'src/main/index.ts',
          packaged: 'src/main/packaged.ts',
          cli: 'src/main/cli.ts',
          sandbox: 'src/sandbox/main.ts',
        },
      },
    },
  },
  preload: {
    // A sandboxed preload has no module loader: it must be one CommonJS file.
    build: { license, rolldownOptions: { output: { format: 'cjs' } } },
  },
  renderer: {
    plugins: [react()],
    define: { QUERY_READS: Object.fromEntries(queryReads), SERVICE_NAMES: serviceNames },
    build: { license, minify: true, chunkSizeWarningLimit: 2000 },
  },
})

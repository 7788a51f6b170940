import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

export default defineConfig({
  main: {
    build: {
      rolldownOptions: {
        input: {
          index: 'src/main/index.ts',
          cli: 'src/main/cli.ts',
          sandbox: 'src/sandbox/main.ts',
        },
      },
    },
  },
  preload: {
    // A sandboxed preload has no module loader: it must be one CommonJS file.
    build: { rolldownOptions: { output: { format: 'cjs' } } },
  },
  renderer: { plugins: [react()], build: { minify: true, chunkSizeWarningLimit: 2000 } },
})

// Regenerates bytecode.ts. The compiler is fetched by npx, as it is needed for nothing else.
import { execSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { z } from 'zod'

const source = readFileSync(new URL('SandboxUsdc.sol', import.meta.url), 'utf8')
const input = JSON.stringify({
  language: 'Solidity',
  sources: { 'SandboxUsdc.sol': { content: source } },
  settings: {
    optimizer: { enabled: true },
    evmVersion: 'paris',
    metadata: { appendCBOR: false },
    outputSelection: { '*': { '*': ['evm.deployedBytecode.object'] } },
  },
})
const printed = execSync('npx --yes solc@0.8.30 --standard-json', { input, encoding: 'utf8' })

const contract = z.object({ evm: z.object({ deployedBytecode: z.object({ object: z.string() }) }) })
const output = z
  .object({ contracts: z.object({ 'SandboxUsdc.sol': z.object({ SandboxUsdc: contract }) }) })
  .safeParse(JSON.parse(printed.slice(printed.indexOf('{'))))
if (!output.success) throw new Error(`SandboxUsdc.sol did not compile:\n${printed}`)

const bytecode = output.data.contracts['SandboxUsdc.sol'].SandboxUsdc.evm.deployedBytecode.object
writeFileSync(
  new URL('bytecode.ts', import.meta.url),
  `// Generated from SandboxUsdc.sol by compile.ts.\nexport const USDC_BYTECODE =\n  '0x${bytecode}'\n`,
)

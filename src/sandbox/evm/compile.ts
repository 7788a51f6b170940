// Regenerates each bytecode.ts. The compiler is fetched by npx, as it is needed for nothing else.
import { execSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { z } from 'zod'

const CONTRACTS = { usdc: 'SandboxUsdc', lottery: 'SandboxLottery' }

const contract = z.object({ evm: z.object({ deployedBytecode: z.object({ object: z.string() }) }) })
const output = z.object({ contracts: z.record(z.string(), z.record(z.string(), contract)) })

for (const [folder, name] of Object.entries(CONTRACTS)) {
  const file = `${name}.sol`
  const content = readFileSync(new URL(`${folder}/${file}`, import.meta.url), 'utf8')
  const input = JSON.stringify({
    language: 'Solidity',
    sources: { [file]: { content } },
    settings: {
      optimizer: { enabled: true },
      evmVersion: 'paris',
      metadata: { appendCBOR: false },
      outputSelection: { '*': { '*': ['evm.deployedBytecode.object'] } },
    },
  })
  const printed = execSync('npx --yes solc@0.8.30 --standard-json', { input, encoding: 'utf8' })
  const compiled = output.safeParse(JSON.parse(printed.slice(printed.indexOf('{')))).data
  const bytecode = compiled?.contracts[file]?.[name]?.evm.deployedBytecode.object
  if (!bytecode) throw new Error(`${file} did not compile:\n${printed}`)

  writeFileSync(
    new URL(`${folder}/bytecode.ts`, import.meta.url),
    `// Generated from ${file} by compile.ts.\nexport const ${folder.toUpperCase()}_BYTECODE =\n  '0x${bytecode}'\n`,
  )
}

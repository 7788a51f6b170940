import { execFileSync } from 'node:child_process'
import { hash } from 'node:crypto'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { Arch, LinuxPackager, Target } from 'electron-builder'
import { findOnPath } from '../find-program.js'
import { layOutDeb } from './deb-tree.ts'

type TargetMapper = Parameters<LinuxPackager['createTargets']>[1]

const DEBIAN_ARCHITECTURES = new Map([
  [Arch.x64, 'amd64'],
  [Arch.arm64, 'arm64'],
])

/** Makes the deb with the system's `dpkg-deb`. electron-builder's own target downloads fpm. */
export class LinuxPackagerWithDeb extends LinuxPackager {
  override createTargets(targets: string[], mapper: TargetMapper) {
    super.createTargets(targets, (name, factory) =>
      mapper(name, name === 'deb' ? (outDir) => new DebTarget(this, outDir) : factory),
    )
  }
}

class DebTarget extends Target {
  readonly options = null
  readonly outDir: string
  readonly #packager: LinuxPackager

  constructor(packager: LinuxPackager, outDir: string) {
    super('deb', false)
    this.#packager = packager
    this.outDir = outDir
  }

  override async checkOptions() {
    if (!findOnPath('dpkg-deb')) throw new Error('A deb needs `dpkg-deb`, from the dpkg package.')
  }

  async build(appDir: string, arch: Arch) {
    const packager = this.#packager
    const architecture = DEBIAN_ARCHITECTURES.get(arch)
    if (!architecture) throw new Error(`Placard has no deb for ${Arch[arch]}.`)
    const file = join(this.outDir, packager.expandArtifactNamePattern(null, 'deb', arch))
    await packager.info.emitArtifactBuildStarted({ targetPresentableName: 'deb', file, arch })

    const root = mkdtempSync(join(this.outDir, 'deb-'))
    try {
      layOutDeb({ appDir, root, architecture })
      // Ubuntu's default is zstd, which older Debians cannot unpack.
      execFileSync('dpkg-deb', ['--root-owner-group', '-Zxz', '--build', root, file])
    } finally {
      rmSync(root, { recursive: true })
    }

    // With a feed, electron-builder now lists the file in latest-linux.yml.
    const bytes = readFileSync(file)
    await packager.info.emitArtifactBuildCompleted({
      file,
      arch,
      packager,
      target: this,
      isWriteUpdateInfo: true,
      updateInfo: { sha512: hash('sha512', bytes, 'base64'), size: bytes.length },
    })
  }
}

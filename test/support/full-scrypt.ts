/** Tests of the vault, of key files, of stored formats and of the hosts derive keys at full cost. */
export const usesFullScrypt = (file: string) =>
  /(^|[/\\])test[/\\](vault|wallets|formats|hosts|packaging)[/\\]/.test(file)

/** Tests of the vault, of key files and of stored formats derive keys at full cost. */
export const usesFullScrypt = (file: string) =>
  /(^|[/\\])test[/\\](vault|wallets|formats)[/\\]/.test(file)

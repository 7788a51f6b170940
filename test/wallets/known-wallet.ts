/** The development wallet that anvil and Hardhat publish. It guards nothing. */
export const PHRASE = 'test test test test test test test test test test test junk'
export const KEY = '0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80'
export const ADDRESS = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266'

/** The first BIP-39 test vector, and the first account that Phantom shows for it. */
export const SOLANA_PHRASE = `${'abandon '.repeat(11)}about`
export const SOLANA_ADDRESS = 'HAgk14JpMQLgt6rVgv7cBQFJWFto5Dqxi472uT3DKpqk'

/**
 * Left alone during a long sync or export, V8 grows its young generation to 128 MB, and lets the
 * old one reach four times what is live before collecting it.
 */
export const NODE_FLAGS = ['--max-semi-space-size=8', '--heap-growing-percent=40']

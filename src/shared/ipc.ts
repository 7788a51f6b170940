/** The only two channels between the Electron host and its preload. */
export const CALL_CHANNEL = 'placard:call'
export const EVENT_CHANNEL = 'placard:event'

/** Names the app to Windows' notifications and Linux's launchers. The installers use the same. */
export const APP_ID = 'app.placard.console'

// Loaded before a console, so that it wakes to a later time without the test having waited.
const now = Date.now
Date.now = () => now() + Number(process.env.CLOCK_AHEAD_MS)

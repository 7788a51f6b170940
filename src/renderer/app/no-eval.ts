import { z } from 'zod'

// Zod probes for `new Function` as schemas are built, which the page's CSP reports as a violation.
z.config({ jitless: true })

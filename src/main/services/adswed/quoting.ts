// Text as a literal of each language that a snippet is written in.

const asEntity = (character: string) => `&#${character.charCodeAt(0)};`

export const htmlText = (text: string) => text.replace(/[&<>"']/g, asEntity)

/** WordPress ends a shortcode at any `]`, and reads backslashes in its attributes as escapes. */
export const shortcodeText = (text: string) => htmlText(text).replace(/[[\]\\]/g, asEntity)

export const urlPart = (text: string) => encodeURIComponent(text.toWellFormed())

const hex = (character: string) => character.charCodeAt(0).toString(16).padStart(4, '0')

function quoted(text: string, special: RegExp, unicode: (digits: string) => string): string {
  const escaped = text
    .toWellFormed()
    .replace(special, String.raw`\$&`)
    .replace(/[\p{Cc}\u2028\u2029]/gu, (character) => unicode(hex(character)))
  return `"${escaped}"`
}

const plainUnicode = (digits: string) => `\\u${digits}`

/** For inside a script element, which the HTML parser ends at `</script>` even within a string. */
export const scriptString = (text: string) =>
  quoted(text, /["\\]/g, plainUnicode).replaceAll('<', plainUnicode(hex('<')))

/** Kotlin and Dart both interpolate at `$`. */
export const kotlinString = (text: string) => quoted(text, /["\\$]/g, plainUnicode)
export const dartString = kotlinString

export const swiftString = (text: string) => quoted(text, /["\\]/g, (digits) => `\\u{${digits}}`)

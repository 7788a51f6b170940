/** An event that a listener can cancel. */
export function cancellable(fields = {}) {
  const event = { ...fields, prevented: false, preventDefault: () => (event.prevented = true) }
  return event
}

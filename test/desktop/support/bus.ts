import dbus from '@homebridge/dbus-native'

export type Bus = ReturnType<typeof connectToBus>

/** A D-Bus object: the name of the program that has it, and its path there. */
export type Remote = [name: string, path: string]

/** A variant arrives as its type and a list that holds its value. */
export const unwrap = (variant) => variant[1][0]

export function connectToBus(socket: string) {
  const bus = dbus.createClient({ socket, authMethods: ['EXTERNAL'] })
  bus.connection.on('error', () => {})

  /** `method` is the interface and the member, like `org.freedesktop.DBus.ListNames`. */
  const call = ([destination, path]: Remote, method: string, signature?: string, body?) =>
    new Promise<ReturnType<JSON['parse']>[]>((resolve, reject) => {
      const [, name, member] = /^(.*)\.(\w+)$/.exec(method)!
      const message = { destination, path, interface: name, member, signature, body }
      bus.invoke(message, (error, ...results) =>
        error ? reject(new Error(`${method}: ${JSON.stringify(error)}`)) : resolve(results),
      )
    })

  return {
    call,
    async property(remote: Remote, name: string, property: string) {
      const [value] = await call(remote, 'org.freedesktop.DBus.Properties.Get', 'ss', [
        name,
        property,
      ])
      return unwrap(value)
    },
    async names(): Promise<string[]> {
      const daemon: Remote = ['org.freedesktop.DBus', '/org/freedesktop/DBus']
      return (await call(daemon, 'org.freedesktop.DBus.ListNames'))[0]
    },
    close: () => bus.connection.end(),
  }
}

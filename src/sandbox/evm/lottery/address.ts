/** On Polygon. */
export const LOTTERY = '0x07F62Ff6697eD9b475FEed9dc90a5A157936839c'

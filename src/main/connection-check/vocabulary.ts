/**
 * The words from which APIs make the names of fields. A key with any other word in it might be a
 * value, such as an id, a city or a client's name, and is left out of a report.
 */
const WORDS = new Set(
  `account action activated active actor actual ad address after agent aggregate ai amount answer
  api archived asset at attribution audience available avg awareness balance banner base before bid
  billing brand breakdown bucket budget by campaign category chain chargeback city cities claim
  click client code collected commission completed completion content continuation contract control
  conversion cost count country countries cpm created creative currency current cursor cvr data date
  day daypart delivery delta deployed depth description detail device diff discount discounted
  document download draw due duration early email end entity entry epc error est event expire
  expires exited exposed failover fee fetch file fill final first flag forecast format formatted
  frame from game geo global gross group has hash height high hour href id image impression in index
  info intent interval invoice ip is issued item jackpot key kind label last latency latest length
  limit line link list live locality low market max message meta metadata method min miner mining
  mode model month more motherlode ms mtd name net network next number of offer offset optimized
  order ore orientation outstanding pacing page pagination paging paid paired payload payment payout
  pct pdf pending per percent period phase platform playlist pol prev preview previous price prize
  provider public quantity question range rate ratio raw reason recall ref reference referrer region
  remaining report response result resume revenue reviewed reward role rolled rollover round row rpc
  sample scan schedule scope screen second seen self sending sense series share signed since site
  size slot sol source spend spent square stalled start stat state status submission submit
  submitted success summary tag target tax template ticket tier time timestamp timezone title to
  token total treasury tx type unique unit until update updated uptime uri url usd usdc user
  validation value variant venue version wallet wei weight width winner winning workspace zone
  7d 14d 30d`.split(/\s+/),
)

/** Whether a key is surely the name of a field. */
export function isFieldName(key: string): boolean {
  const words = key.split(/_|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase())
  return words.every((word) => WORDS.has(word) || WORDS.has(word.replace(/s$/, '')))
}

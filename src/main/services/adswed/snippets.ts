import type { Snippet, SnippetOptions } from '../../../shared/contract/offerwall.ts'
import {
  dartString,
  htmlText,
  kotlinString,
  scriptString,
  shortcodeText,
  swiftString,
  urlPart,
} from './quoting.ts'

/** The site's secret is not among these, so no snippet can hold it. */
interface Site extends SnippetOptions {
  baseUrl: string
  siteKey: string
}

const BANNER_NOTE =
  'Show image_url. Request impression_url once the banner is visible, and open click_url on a tap.'

function iframe({ baseUrl, siteKey, userId, appName }: Site): string {
  return `<iframe
  src="${htmlText(`${baseUrl}/offer/${urlPart(siteKey)}/${urlPart(userId)}`)}"
  title="${htmlText(appName)}"
  style="width: 100%; height: 700px; border: 0"
  allow="clipboard-write"
></iframe>`
}

function webSdk({ baseUrl, siteKey, userId, appName, buttonText }: Site): string {
  return `<button id="open-offerwall">${htmlText(buttonText)}</button>
<script src="${htmlText(baseUrl)}/sdk/v1/adsw.js"></script>
<script>
  ADSW.init({
    appKey: ${scriptString(siteKey)},
    userId: ${scriptString(userId)},
    appName: ${scriptString(appName)},
  });
  document.getElementById("open-offerwall").addEventListener("click", () => ADSW.show());
  ADSW.on("reward", ({ reward, currency }) => console.log(reward, currency));
</script>`
}

function android({ baseUrl, siteKey, userId }: Site): string {
  return `// OkHttp. Call it off the main thread, and load the result in a WebView.
fun offerwallUrl(http: OkHttpClient): String {
    val form = FormBody.Builder()
        .add("app_key", ${kotlinString(siteKey)})
        .add("user_id", ${kotlinString(userId)})
        .build()
    val request = Request.Builder().url(${kotlinString(`${baseUrl}/api/sdk/v1/init`)}).post(form).build()
    return http.newCall(request).execute().use { reply ->
        JSONObject(reply.body!!.string()).getJSONObject("config").getString("offerwall_url")
    }
}`
}

const bannerUrl = ({ baseUrl, siteKey, userId, size }: Site) =>
  `${baseUrl}/api/banners/v1/native?site_key=${urlPart(siteKey)}&sub_id=${urlPart(userId)}&size=${size}`

const kotlinBanner = (site: Site) => `fun loadBanner(http: OkHttpClient): JSONObject? {
    val request = Request.Builder().url(${kotlinString(bannerUrl(site))}).build()
    return http.newCall(request).execute().use { reply ->
        JSONObject(reply.body!!.string()).optJSONArray("banners")?.optJSONObject(0)
    }
}`

const swiftBanner = (site: Site) => `func loadBanner() async throws -> [String: Any]? {
    let url = URL(string: ${swiftString(bannerUrl(site))})!
    let (body, _) = try await URLSession.shared.data(from: url)
    let reply = try JSONSerialization.jsonObject(with: body) as? [String: Any]
    return (reply?["banners"] as? [[String: Any]])?.first
}`

const dartBanner = (site: Site) => `Future<Map<String, dynamic>?> loadBanner() async {
  final reply = await http.get(Uri.parse(${dartString(bannerUrl(site))}));
  final List banners = jsonDecode(reply.body)["banners"] ?? [];
  return banners.isEmpty ? null : banners.first;
}`

const shortcodes = ({ buttonText, size }: Site) =>
  `[adswedmedia_offerwall button_text="${shortcodeText(buttonText)}"]
[adswedmedia_offerwall mode="embed"]
[adswedmedia_banner size="${size}"]`

export function snippetsFor(site: Site): Snippet[] {
  const each = [
    ['iframe', 'iFrame', 'Have your server fill in each user’s own id.', iframe],
    [
      'web',
      'Web SDK',
      'Credit users from postbacks: the reward event is only for display.',
      webSdk,
    ],
    ['android', 'Android', 'Opens a session that lasts 24 hours.', android],
    ['banner-kotlin', 'Banner: Kotlin', BANNER_NOTE, kotlinBanner],
    ['banner-swift', 'Banner: Swift', BANNER_NOTE, swiftBanner],
    ['banner-dart', 'Banner: Flutter', BANNER_NOTE, dartBanner],
    [
      'wordpress',
      'WordPress',
      'A button, an embedded offerwall and a banner. Use any of them.',
      shortcodes,
    ],
  ] as const
  return each.map(([id, title, note, write]) => ({ id, title, note, code: write(site) }))
}

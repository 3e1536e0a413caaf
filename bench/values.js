// Each function makes a value in the `form` that a codec works best with; see forms.js.
import { ENUMS, familyOf, fieldsOf } from "./model.js";

export const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
export const PROSE = [...LETTERS, ..."     ,."];
export const CJK = Array.from({ length: 2000 }, (_, index) => String.fromCharCode(0x4e00 + index * 7));
export const CHAT = [...PROSE, ..."😀🎉🚀🙏🔥👍"];
const CITIES = ["Berlin", "Lisbon", "San Francisco", "Toronto", "Oslo", "Melbourne", "Singapore", "Zürich"];

export function order(form, random, index, lineCount) {
  const { between, pick, list, join, text } = random;
  const name = text(LETTERS, 4, 9);
  return form.object("Order", {
    id: 5_000_000_000 + index,
    customer: join(name, " ", text(LETTERS, 4, 10)),
    email: join(name, "@example.com"),
    status: form.constant("Status", pick(ENUMS.Status)),
    created: 1_700_000_000_000 + between(0, 1e9),
    paid: index % 3 > 0,
    address: form.object("Address", {
      street: join(between(1, 300), " ", text(LETTERS, 5, 12), " Street"),
      city: pick(CITIES),
      zip: between(10000, 99999),
    }),
    lines: list(lineCount, () =>
      form.object("Line", {
        sku: join("SKU-", between(1000, 99999)),
        quantity: between(1, 20),
        price: between(99, 49999) / 100,
      }),
    ),
  });
}

/** A tree whose nodes also point to their parent and to a random earlier node. */
export function graph(form, { between, pick, join }, size) {
  const nodes = [];
  const grow = (parent, count) => {
    const id = nodes.length;
    const node = form.object("Vertex", {
      id,
      name: join("node-", id),
      weight: between(1, 1e6) / 64,
      parent,
      link: null,
      children: [],
    });
    nodes.push(node);
    node.link = pick(nodes);
    for (let left = count - 1, share = Math.ceil(left / between(3, 8)); left > 0; left -= share) {
      node.children.push(grow(node, Math.min(left, share)));
    }
    return node;
  };
  return grow(null, size);
}

export function shapes(form, { between, pick, list, text }, count) {
  const keys = list(40, () => text(LETTERS, 3, 10));
  const makers = {
    int: () => between(-1000, 100_000),
    long: () => 1e12 + between(0, 1e9),
    double: () => between(1, 1e6) / 100,
    boolean: () => between(0, 1) === 1,
    string: () => text(LETTERS, 3, 24),
  };
  const value = (type) => {
    if (type.list) return list(between(0, 4), () => value(type.list));
    return type.map ? form.map(list(between(0, 4), () => [pick(keys), value(type.map)])) : makers[type]();
  };
  const member = (name) =>
    form.member(name, Object.fromEntries(fieldsOf(name).map(([key, type]) => [key, value(type)])));
  const families = fieldsOf("Shapes").map(([key, type]) => [
    key,
    list(count, () => member(pick(familyOf(type.list.oneOf)))),
  ]);
  return form.object("Shapes", Object.fromEntries(families));
}

const words = ({ list, between, text }, min, max) => list(between(min, max), () => text(LETTERS, 2, 9)).join(" ");

export function report(form, { between, join, text }, index) {
  const sensor = join("sensor-", text(LETTERS, 6, 6));
  return form.object("Report", {
    sensor,
    url: join("https://telemetry.example.com/v2/", sensor, "/readings/", index),
    time: 1_700_000_000_000 + between(0, 1e9),
    latitude: between(-9e7, 9e7) / 1e6,
    longitude: between(-18e7, 18e7) / 1e6,
    value: between(1, 1e6) / 997,
  });
}

/** After a status of Twitter's API: mostly text, of every length and in several scripts, with some of it absent. */
export function tweet(form, random) {
  const { below, between, pick, list, join, text } = random;
  const lang = pick(["en", "en", "en", "es", "ja"]);
  const prose = (max) => {
    if (lang === "ja") return text(CJK, 2, max * 3);
    return join(words(random, 1, max), lang === "es" ? " mañana" : "", pick(["", "", "", " 🎉", " 🙏🔥"]));
  };
  const date = () => new Date(1.6e12 + below(1e8) * 1000).toUTCString();
  const shortUrl = () => join("https://t.co/", text(LETTERS, 10, 10));
  const indices = (start = below(100)) => [start, start + between(4, 23)];
  return form.object("Tweet", {
    id: join(between(1e8, 2e8), between(1e9, 4e9)),
    createdAt: date(),
    text: prose(30),
    source: join(
      '<a href="https://example.com/download/',
      pick(["iphone", "android", "web"]),
      '" rel="nofollow">App</a>',
    ),
    lang,
    inReplyTo: below(4) === 0 ? text(LETTERS, 4, 15) : null,
    user: form.object("User", {
      id: between(1e6, 4e9),
      name: prose(2),
      screenName: text(LETTERS, 4, 15),
      location: pick(["", ...CITIES]),
      description: prose(20),
      createdAt: date(),
      imageUrl: join("https://images.example.com/profile_images/", below(1e9), "/", text(LETTERS, 8, 8), "_normal.jpg"),
      url: below(2) === 0 ? shortUrl() : null,
      followers: below(1e6) >> below(16),
      friends: below(5000),
      listed: below(100),
      statuses: below(1e5),
      verified: below(20) === 0,
      isProtected: false,
    }),
    hashtags: list(below(3), () => form.object("Hashtag", { text: text(LETTERS, 3, 14), indices: indices() })),
    links: list(below(2), () =>
      form.object("Link", {
        url: shortUrl(),
        expandedUrl: join("https://news.example.com/", text(LETTERS, 10, 60)),
        indices: indices(),
      }),
    ),
    retweets: below(1e4) >> below(12),
    favorites: below(1e5) >> below(14),
    truncated: below(10) === 0,
  });
}

/** After GeoJSON: mostly doubles, in short lists inside lists. */
export function feature(form, random, index) {
  const { between, pick, list, join } = random;
  const position = () => [between(-18e7, 18e7) / 1e6 + 1e-7, between(-9e7, 9e7) / 1e6 + 1e-7];
  const path = (min, max) => list(between(min, max), () => form.innerList(position()));
  const [type, coordinates] = pick([
    ["Point", position],
    ["LineString", () => path(2, 12)],
    ["Polygon", () => list(between(1, 2), () => form.innerList(path(4, 20)))],
  ]);
  return form.object("Feature", {
    id: join("way/", 100_000 + index),
    properties: form.map([
      ["name", words(random, 1, 3)],
      [pick(["highway", "building", "amenity"]), pick(["residential", "yes", "school", "service"])],
    ]),
    geometry: form.member(type, { coordinates: coordinates() }),
  });
}

export function catalogPage(form, random, size) {
  const { between, pick, list, join, text } = random;
  const variant = () =>
    form.object("Variant", {
      sku: join("SKU-", between(1000, 99999)),
      stock: between(0, 500),
      price: form.object("Money", { cents: between(99, 49999), currency: "EUR" }),
    });
  const product = (index) =>
    form.object("Product", {
      id: 7_000_000 + index,
      updated: 1_700_000_000_000 + between(0, 1e9),
      title: words(random, 2, 5),
      summary: words(random, 8, 25),
      rating: between(100, 500) / 101,
      tags: list(between(1, 4), () => text(LETTERS, 3, 10)),
      attributes: form.map(["brand", "colour", "material"].map((key) => [key, text(LETTERS, 4, 12)])),
      variants: list(between(1, 4), variant),
    });
  return form.object("CatalogPage", { query: pick(CITIES), total: 1234, products: list(size, product) });
}

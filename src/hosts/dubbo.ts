import { java } from "../class-model.js";
import { JavaSerializer, Throwable } from "../object-stream/index.js";
import { checkSettings, type Host, host } from "./host.js";
import { JDK_ENTRIES } from "./packs/jdk.js";
import { nameAt, type ReleaseSettings, releaseOf } from "./release.js";
import { ClassFinder, names } from "./support/class-finder.js";
import { refusal } from "./support/unsupported.js";

/** What Dubbo registers after the serializers of kryo-serializers. */
const PLAIN_CLASSES = [
  ...names(
    "java.util.",
    "HashMap ArrayList LinkedList HashSet TreeSet Hashtable Date Calendar concurrent.ConcurrentHashMap",
  ),
  ...names("java.", "text.SimpleDateFormat util.Vector lang.StringBuffer lang.StringBuilder lang.Object"),
  ...names("[", "Ljava.lang.Object; Ljava.lang.String; B C I F D"),
];

const BY_FIELDS = refusal(
  "Before 2.7.4, Dubbo writes an exception by the JDK's private fields. Send its message instead.",
);

/** Dubbo's `KryoSerialization`. */
export function dubbo(settings: ReleaseSettings = {}): Host {
  checkSettings("dubbo", settings, "release");
  const since = releaseOf("dubbo", settings.release, "2.7.0", "2.7");
  const pack = JDK_ENTRIES;
  return host(nameAt("dubbo", settings), { version: "4.0.2", references: true }, (kryo) => {
    const finder = new ClassFinder();
    kryo.addDefaultSerializer(Throwable, since("2.7.4") ? new JavaSerializer() : BY_FIELDS);
    kryo.use(pack.ArraysAsList, pack.GregorianCalendar, pack.JdkProxy);
    finder.register(kryo, { classes: [java.BigDecimal, java.BigInteger] });
    kryo.use(pack.Regex, pack.BitSet, pack.URI, pack.UUID, pack.UnmodifiableCollections, pack.SynchronizedCollections);
    finder.register(kryo, { classes: PLAIN_CLASSES });
    finder.register(kryo, settings);
  });
}

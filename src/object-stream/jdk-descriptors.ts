// The serialized forms of the JDK's classes, as Java 17 describes them. A line has the name, the serialVersionUID, the
// base class and the fields. A star marks a class that has a writeObject, and an exclamation mark an Externalizable one.
import { ClassDescriptor, EXTERNALIZABLE, FRAMED, SERIALIZABLE, WRITES_ITSELF } from "./descriptor.js";
import { type Item, ObjectNode } from "./nodes.js";

const TABLE = `
lang.Boolean cd207280d59cfaee - value:Z
lang.Number 86ac951d0b94e08b
lang.Byte 9c4e6084ee50f51c lang.Number value:B
lang.Short 684d37133460da52 lang.Number value:S
lang.Character 348b47d96b1a2678 - value:C
lang.Integer 12e2a0a4f7818738 lang.Number value:I
lang.Long 3b8be490cc8f23df lang.Number value:J
lang.Float daedc9a2db3cf0ec lang.Number value:F
lang.Double 80b3c24a296bfb04 lang.Number value:D
lang.String a0f0a4387a3bb342
lang.StringBuilder* 3cd5fb145a4c6acb
lang.StringBuffer* 2f0707d9eac8ead3 - count:I shared:Z value:[C
lang.String$CaseInsensitiveComparator 77035c7d5c50e5ce
lang.StackTraceElement 6109c59a2636dd85 - format:B lineNumber:I classLoaderName:lang.String declaringClass:lang.String fileName:lang.String methodName:lang.String moduleName:lang.String moduleVersion:lang.String
math.BigInteger* 8cfc9f1fa93bfb1d lang.Number bitCount:I bitLength:I firstNonzeroByteNum:I lowestSetBit:I signum:I magnitude:[B
math.BigDecimal* 54c71557f981284f lang.Number scale:I intVal:math.BigInteger
util.Date* 686a81014b597419
sql.Date 14fa46683f356697 util.Date
sql.Time 74894a0dd932c471 util.Date
sql.Timestamp 2618d5c80153bf65 util.Date nanos:I
time.Ser! 955d84ba1b2248b2
util.UUID bc9903f7986d852f - leastSigBits:J mostSigBits:J
util.Locale* 7ef811609c30f9ec - hashcode:I country:lang.String extensions:lang.String language:lang.String script:lang.String variant:lang.String
util.Currency fdcd934a5911a91f - currencyCode:lang.String
util.BitSet* 6efd887e3934ab21 - bits:[J
util.regex.Pattern 4667d56b6e49020d - flags:I pattern:lang.String
net.URI* ac01782e439e49ab - string:lang.String
net.URL* 962537361afce472 - hashCode:I port:I authority:lang.String file:lang.String host:lang.String protocol:lang.String ref:lang.String
net.InetAddress* 2d9b57af9fe3ebdb - address:I family:I hostName:lang.String
net.Inet6Address* 5f7c2081522c8021 net.InetAddress scope_id:I scope_id_set:Z scope_ifname_set:Z ifname:lang.String ipaddress:[B
net.SocketAddress 4861f662f4979d6a
net.InetSocketAddress* 467194616ff9aa45 net.SocketAddress port:I addr:net.InetAddress hostname:lang.String
io.File* 042da4450e0de4ff - path:lang.String
util.AbstractMap$SimpleEntry 8a0aeca5fc56801f - key:lang.Object value:lang.Object
util.AbstractMap$SimpleImmutableEntry 6310708932e65f81 - key:lang.Object value:lang.Object
util.Comparators$NullComparator 96f39d4db70ade48 - nullFirst:Z real:util.Comparator
concurrent.atomic.AtomicBoolean 4098b70a4f3ffc33 - value:I
concurrent.atomic.AtomicInteger 563f5ecc8c6c168a lang.Number value:I
concurrent.atomic.AtomicLong 1ac0fab477001718 lang.Number value:J
concurrent.atomic.AtomicReference e65771d4557854c6 - value:lang.Object
util.ArrayList* 7881d21d99c7619d - size:I
util.LinkedList* 0c29535d4a608822
util.Vector* d9977d5b803baf01 - capacityIncrement:I elementCount:I elementData:[lang.Object
util.Stack 10fe2ac2bb09861d util.Vector
util.ArrayDeque* 207cda2e240da08b
util.PriorityQueue* 94da30b4fb3f82b1 - size:I comparator:util.Comparator
util.Arrays$ArrayList d9a43cbecd8806d2 - a:[lang.Object
util.HashSet* ba44859596b8b734
util.LinkedHashSet d86cd75a95dd2a1e util.HashSet
util.TreeSet* dd98509395ed875b
util.HashMap* 0507dac1c31660d1 - loadFactor:F threshold:I
util.LinkedHashMap 34c04e5c106cc0fb util.HashMap accessOrder:Z
util.TreeMap* 0cc1f63e2d256ae6 - comparator:util.Comparator
util.Hashtable* 13bb0f25214ae4b8 - loadFactor:F threshold:I
util.Properties 3912d07a70363e98 util.Hashtable defaults:util.Properties
util.IdentityHashMap* 71a2650133f2e980 - size:I
util.EnumMap* 065d7df7be907ca1 - keyType:lang.Class
util.EnumSet$SerializationProxy 0507d3db7654cad1 - elementType:lang.Class elements:[lang.Enum
util.CollSer* 578eabb63a1ba811 - tag:I
$EmptyList 7ab817b43ca79ede
$EmptySet 15f5721db403cb28
$EmptyMap 593614855adce7d0
$SingletonList 2aef29103ca79b97 - element:lang.Object
$SingletonSet 2c52419829c0b1bf - element:lang.Object
$SingletonMap 9f230991717f6b91 - k:lang.Object v:lang.Object
$SetFromMap 2210b25045f21fc4 - m:util.Map
$ReverseComparator 64048af0534e4ad0
$ReverseComparator2 000003fa6c354d51 - cmp:util.Comparator
concurrent.CopyOnWriteArrayList* 785d9fd546ab90c3
concurrent.CopyOnWriteArraySet 4bbdd092901569d7 - al:concurrent.CopyOnWriteArrayList
concurrent.ConcurrentHashMap* 6499de129d87293d - segmentMask:I segmentShift:I segments:[concurrent.ConcurrentHashMap$Segment
concurrent.locks.ReentrantLock 6655a82c2cc86aeb - sync:concurrent.locks.ReentrantLock$Sync
concurrent.ConcurrentHashMap$Segment 1f364c905893293d concurrent.locks.ReentrantLock loadFactor:F
concurrent.ConcurrentHashMap$CollectionView 6499de129d87293d - map:concurrent.ConcurrentHashMap
concurrent.ConcurrentHashMap$KeySetView 6499de129d87293d concurrent.ConcurrentHashMap$CollectionView value:lang.Object
concurrent.ConcurrentSkipListMap* 884675ae061146a7 - comparator:util.Comparator
concurrent.ConcurrentSkipListSet dd985079bdcff15b - m:concurrent.ConcurrentNavigableMap
concurrent.ConcurrentLinkedQueue* 02bafb2a664c708c
concurrent.ConcurrentLinkedDeque* 0c29535d4a608822
concurrent.locks.AbstractOwnableSynchronizer 33dfafb9ad6d6fa9
concurrent.locks.AbstractQueuedSynchronizer 6655a843753f52e3 concurrent.locks.AbstractOwnableSynchronizer state:I
concurrent.locks.ReentrantLock$Sync b81ea294aa445a7c concurrent.locks.AbstractQueuedSynchronizer
concurrent.locks.ReentrantLock$NonfairSync 658832e7537bbf0b concurrent.locks.ReentrantLock$Sync
concurrent.locks.AbstractQueuedSynchronizer$ConditionObject 104ad505855c6aeb - this$0:concurrent.locks.AbstractQueuedSynchronizer
concurrent.LinkedBlockingQueue* a0304ca040e581f6 - capacity:I count:concurrent.atomic.AtomicInteger notEmpty:concurrent.locks.Condition notFull:concurrent.locks.Condition putLock:concurrent.locks.ReentrantLock takeLock:concurrent.locks.ReentrantLock
concurrent.LinkedBlockingDeque* fa9ddc6ce257fe26 - capacity:I lock:concurrent.locks.ReentrantLock notEmpty:concurrent.locks.Condition notFull:concurrent.locks.Condition
concurrent.LinkedTransferQueue* d345336e1f5c3e9a
concurrent.PriorityBlockingQueue* 4da73f88e6712814 - lock:concurrent.locks.ReentrantLock notEmpty:concurrent.locks.Condition q:util.PriorityQueue
lang.Throwable* d5c635273977b8cb - cause:lang.Throwable detailMessage:lang.String stackTrace:[lang.StackTraceElement suppressedExceptions:util.List
lang.Exception d0fd1f3e1a3b1cc4 lang.Throwable
lang.RuntimeException 9e5f06470a3483e5 lang.Exception
lang.IllegalArgumentException b58973d37d668fbc lang.RuntimeException
lang.IllegalStateException e65755e69a46f248 lang.RuntimeException
lang.NullPointerException 47a5a18eff31e1b8 lang.RuntimeException
lang.UnsupportedOperationException eec165e712838b7f lang.RuntimeException
lang.ArithmeticException 1f509e624af9f007 lang.RuntimeException
lang.ClassCastException 800005cece67e55c lang.RuntimeException
lang.NumberFormatException d876893ffb8cea12 lang.IllegalArgumentException
lang.IndexOutOfBoundsException 033fc59fdab42b27 lang.RuntimeException
lang.ArrayIndexOutOfBoundsException b8fff521577ea444 lang.IndexOutOfBoundsException
lang.InterruptedException 5cfda8c301deb7f9 lang.Exception
lang.SecurityException 5f74dc826f65d637 lang.RuntimeException
lang.Error 451d36568b820e56 lang.Throwable
lang.AssertionError ba6d2eabfd413de6 lang.Error
lang.VirtualMachineError 39c25654802f0e1e lang.Error
lang.OutOfMemoryError 7231bb708888e315 lang.VirtualMachineError
lang.StackOverflowError 7779ef15877b2377 lang.VirtualMachineError
io.IOException 6c8073646525f0ab lang.Exception
io.FileNotFoundException f38a2bd6e0216ae4 io.IOException
io.EOFException 5949a7f76b53ec41 io.IOException
io.UncheckedIOException 8f1d24a4d1f93517 lang.RuntimeException
net.SocketException ad9f89c5411f5e6a io.IOException
net.ConnectException 352be1e2a8f72fbf net.SocketException
io.InterruptedIOException 37cbedb690cd3f17 io.IOException bytesTransferred:I
net.SocketTimeoutException 853a5e4afe736354 io.InterruptedIOException
net.UnknownHostException bf9e8369b89dd775 io.IOException
util.NoSuchElementException 5df343d5da693aa8 lang.RuntimeException
util.ConcurrentModificationException cd1d156276c777bd lang.RuntimeException
concurrent.ExecutionException 6caab173bfb4e069 lang.Exception
concurrent.CompletionException 6caab173bfb4e069 lang.RuntimeException
concurrent.TimeoutException 1a6172bddbe4f56a lang.Exception
concurrent.CancellationException 804b5067c84f2819 lang.IllegalStateException
time.DateTimeException e9587bd1cea8b031 lang.RuntimeException
sql.SQLException 1da1e930db3e75dc lang.Exception vendorCode:I SQLState:lang.String next:sql.SQLException
$UnmodifiableCollection 19420080cb5ef71e - c:util.Collection
$UnmodifiableSet 801d92d18f9b8055 $UnmodifiableCollection
$UnmodifiableSortedSet bb98248febecef03 $UnmodifiableSet ss:util.SortedSet
$UnmodifiableNavigableSet ac5a33cb96748287 $UnmodifiableSortedSet ns:util.NavigableSet
$UnmodifiableList fc0f2531b5ec8e10 $UnmodifiableCollection list:util.List
$UnmodifiableRandomAccessList dcb7e7951f48464f $UnmodifiableList
$UnmodifiableMap f1a5a8fe74f50742 - m:util.Map
$UnmodifiableSortedMap 85c82928d3a5d70a $UnmodifiableMap sm:util.SortedMap
$UnmodifiableNavigableMap bc943925819d6a1b $UnmodifiableSortedMap nm:util.NavigableMap
$SynchronizedCollection* 2a61f84d099c99b5 - c:util.Collection mutex:lang.Object
$SynchronizedSet 06c3c27902eedf3c $SynchronizedCollection
$SynchronizedSortedSet 78adb1384b50312e $SynchronizedSet ss:util.SortedSet
$SynchronizedNavigableSet b3986dcd38b04d9a $SynchronizedSortedSet ns:util.NavigableSet
$SynchronizedList 9463efe38344107c $SynchronizedCollection list:util.List
$SynchronizedRandomAccessList 153e0c6c865668d2 $SynchronizedList
$SynchronizedMap* 1b73f9094b4b397b - m:util.Map mutex:lang.Object
$SynchronizedSortedMap 85e6b420b72e0c2f $SynchronizedMap sm:util.SortedMap
$SynchronizedNavigableMap 09b4bd8b2cd84ef7 $SynchronizedSortedMap nm:util.NavigableMap
$CheckedCollection 15e96dfd18e6cc6f - c:util.Collection type:lang.Class zeroLengthElementArray:[lang.Object
$CheckedQueue 13e39424e458cbb7 $CheckedCollection queue:util.Queue
$CheckedSet 41249ba27ad9ffab $CheckedCollection
$CheckedSortedSet 163406ba7362eb0f $CheckedSet ss:util.SortedSet
$CheckedNavigableSet b4a7e3f3bbbed836 $CheckedSortedSet ns:util.NavigableSet
$CheckedList 00e7ce7692c45f7c $CheckedCollection list:util.List
$CheckedRandomAccessList 16bc0e55a2d7f2f1 $CheckedList
$CheckedMap 4fb2bcdf0d186368 - keyType:lang.Class m:util.Map valueType:lang.Class
$CheckedSortedMap 16332c973afe036e $CheckedMap sm:util.SortedMap
$CheckedNavigableMap bca896e4074cacb0 $CheckedSortedMap nm:util.NavigableMap
$UnmodifiableNavigableSet$EmptyNavigableSet a8b0fad0de1de942 $UnmodifiableNavigableSet
$UnmodifiableNavigableMap$EmptyNavigableMap e0ec54fe7d1c0d6c $UnmodifiableNavigableMap
$UnmodifiableSequencedCollection abe652eae8092722 $UnmodifiableCollection
$UnmodifiableSequencedSet e21d56deb1a9fb0e $UnmodifiableSequencedCollection
$UnmodifiableSequencedMap 8e985fbd43bb6d54 $UnmodifiableMap`;

/** The table leaves out `java.`, `java.util.` before `concurrent`, and `java.util.Collections` before `$`. */
const fullName = (name: string): string =>
  `java.${name[0] === "$" ? "util.Collections" : name.startsWith("concurrent.") ? "util." : ""}${name}`;

function signatureOf(type: string): string {
  if (type[0] === "[") return `[${signatureOf(type.slice(1))}`;
  return type.length === 1 ? type : `L${fullName(type).replaceAll(".", "/")};`;
}

const descriptors = new Map<string, ClassDescriptor>();

for (const line of TABLE.trim().split("\n")) {
  const [marked, uid, parent = "-", ...fields] = line.split(" ");
  const owner = fullName(marked.replace(/[*!]$/, ""));
  const flags = marked.endsWith("!")
    ? EXTERNALIZABLE | FRAMED
    : SERIALIZABLE | (marked.endsWith("*") ? WRITES_ITSELF : 0);
  const described = fields
    .map((field) => field.split(":"))
    .map(([name, type]) => ({ name, type: signatureOf(type), owner }));
  const base = descriptors.get(fullName(parent)) ?? null;
  descriptors.set(owner, new ClassDescriptor(owner, BigInt.asIntN(64, BigInt(`0x${uid}`)), flags, described, base));
}

/** The JDK's classes that are known here, by name. Base classes come first. */
export const JDK_DESCRIPTORS: ReadonlyMap<string, ClassDescriptor> = descriptors;

/** The descriptor of a class in the table, by the name that it has there. */
export function jdkDescriptor(name: string): ClassDescriptor {
  return descriptors.get(fullName(name)) as ClassDescriptor;
}

/** A new node of a class in the table. The fields that are not given are zero. */
export function jdkNode(name: string, fields: Record<string, Item> = {}, extra?: Item[]): ObjectNode {
  return ObjectNode.blank(jdkDescriptor(name)).set(fields, extra);
}

package envelopes;

import com.esotericsoftware.kryo.io.InputChunked;
import com.esotericsoftware.kryo.io.OutputChunked;
import com.github.luben.zstd.*;
import io.netty.buffer.*;
import java.io.*;
import java.util.*;
import java.util.zip.*;
import net.jpountz.lz4.*;
import net.jpountz.lz4.LZ4FrameOutputStream.*;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.redisson.client.codec.*;
import org.redisson.codec.*;
import org.xerial.snappy.SnappyInputStream;
import org.xerial.snappy.SnappyOutputStream;

/** Answers each line of "wrap|unwrap writer hex" with the hex that the real library gives, or with its failure. */
public class Envelopes {
  interface Step<T> {
    T apply(T given) throws IOException;
  }

  record Writer(Step<byte[]> wrap, Step<byte[]> unwrap) {}

  static Writer streams(Step<OutputStream> out, Step<InputStream> in) {
    return new Writer(
        bytes -> {
          var target = new ByteArrayOutputStream();
          try (var stream = out.apply(target)) {
            stream.write(bytes);
            if (stream instanceof OutputChunked chunked) chunked.endChunk();
          }
          return target.toByteArray();
        },
        bytes -> in.apply(new ByteArrayInputStream(bytes)).readAllBytes());
  }

  static Writer redisson(Codec codec) {
    return new Writer(
        bytes -> ByteBufUtil.getBytes(codec.getValueEncoder().encode(bytes)),
        bytes -> (byte[]) codec.getValueDecoder().decode(Unpooled.wrappedBuffer(bytes), null));
  }

  /** As Spark's LZ4CompressionCodec sets the streams up. */
  static Writer sparkLz4() {
    var lz4 = LZ4Factory.fastestInstance();
    java.util.function.Supplier<Checksum> sum =
        () -> XXHashFactory.fastestInstance().newStreamingHash32(0x9747b28c).asChecksum();
    return streams(
        out -> new LZ4BlockOutputStream(out, 32768, lz4.fastCompressor(), sum.get(), false),
        in -> new LZ4BlockInputStream(in, lz4.fastDecompressor(), sum.get(), false));
  }

  static Writer writer(String name) {
    Codec plain = ByteArrayCodec.INSTANCE;
    return switch (name) {
      case "GZIPOutputStream" -> streams(GZIPOutputStream::new, GZIPInputStream::new);
      case "DeflaterOutputStream" -> streams(DeflaterOutputStream::new, InflaterInputStream::new);
      case "nowrap" -> streams(
          out -> new DeflaterOutputStream(out, new Deflater(-1, true)),
          in -> new InflaterInputStream(in, new Inflater(true)));
      case "LZ4Codec" -> redisson(new LZ4Codec(plain));
      // This codec's decoder stops at a block's first copy, also in its own values. So the library under it reads.
      case "LZ4CodecV2" -> new Writer(
          redisson(new LZ4CodecV2(plain)).wrap,
          bytes -> new BlockLZ4CompressorInputStream(new ByteArrayInputStream(bytes, 4, bytes.length)).readAllBytes());
      case "LZ4BlockOutputStream" -> sparkLz4();
      case "LZ4FrameOutputStream" -> streams(LZ4FrameOutputStream::new, LZ4FrameInputStream::new);
      case "LZ4FrameOutputStream+checksums" -> streams(
          out -> new LZ4FrameOutputStream(
              out, BLOCKSIZE.SIZE_64KB, FLG.Bits.BLOCK_INDEPENDENCE, FLG.Bits.BLOCK_CHECKSUM, FLG.Bits.CONTENT_CHECKSUM),
          LZ4FrameInputStream::new);
      case "SnappyCodecV2" -> redisson(new SnappyCodecV2(plain));
      case "SnappyCodec" -> redisson(new SnappyCodec(plain));
      case "SnappyOutputStream" -> streams(out -> new SnappyOutputStream(out, 32768), SnappyInputStream::new);
      case "ZStdCodec" -> redisson(new ZStdCodec(plain));
      case "ZstdOutputStream" -> streams(out -> new ZstdOutputStream(out, 1), ZstdInputStream::new);
      case "ZstdOutputStream+checksum" -> streams(
          out -> new ZstdOutputStream(out, 19).setChecksum(true), ZstdInputStream::new);
      case "Zstd.compress" -> new Writer(Zstd::compress, bytes -> Zstd.decompress(bytes, 1 << 20));
      case "OutputChunked" -> streams(OutputChunked::new, InputChunked::new);
      default -> throw new IllegalArgumentException(name);
    };
  }

  public static void main(String[] args) throws IOException {
    var hex = HexFormat.of();
    var lines = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = lines.readLine()) != null; ) {
      String[] words = line.split(" ", -1);
      Writer writer = writer(words[1]);
      try {
        Step<byte[]> step = words[0].equals("wrap") ? writer.wrap : writer.unwrap;
        System.out.println(hex.formatHex(step.apply(hex.parseHex(words[2]))));
      } catch (IOException | RuntimeException failure) {
        System.out.println(failure.toString().replace('\n', ' '));
      }
    }
  }
}

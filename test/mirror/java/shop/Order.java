package shop;

import static shop.tags.Tags.*;

import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import java.math.*;
import java.time.Instant;
import java.util.*;
import other.Address;
import shop.tags.Tags;

public class Order extends Entity<Long> implements java.io.Serializable {
  private static final long serialVersionUID = 1L;
  transient int cachedHash;

  @Tag(CUSTOMER) String customer;
  @Tag(Tags.FIRST + 1) Status status;
  @Tag(value = 0x4) List<Line> lines;
  @Tag(1 << 2 | 1) Order replaces;
  @Tag((int) 06) @Deprecated int cents;
  @Tag(7) Map<String, List<BigDecimal>> prices;
  @Tag(8) Payment payment;
  @Tag(9) Address address;
  @Tag(10) Instant placed;
  int a, b[], c[][];
  Audit audit;

  public static final class Line {
    @Tag(1) String sku;
    @Tag(2) short quantity;
  }

  public enum Status { NEW, PAID }
}

package versions;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import versions.Model.*;

public class Annexed {
  public static class AnnexedAccount extends Account {
    @Tag(value = 5, annexed = true) double interest = 0.5;
  }

  private static Kryo writer() {
    return Versions.using(TaggedFieldSerializer.class, AnnexedAccount.class);
  }

  static void define(Versions suite) {
    suite.roundTrip("annexed", Annexed::writer, new AnnexedAccount());
    suite.add("annexed, skipped", () -> Versions.write(writer(), new AnnexedAccount()), bytes -> {
      Kryo reader = Versions.using(TaggedFieldSerializer.class, Account.class);
      ((TaggedFieldSerializer<?>) reader.getSerializer(Account.class)).setSkipUnknownTags(true);
      Versions.expect(reader, bytes, new Account());
    });
  }
}

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Prints String.hashCode of each argument, which is UTF-8 in hex. */
public class HashCodes {
  public static void main(String[] arguments) {
    for (String hex : arguments) {
      String text = new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8);
      System.out.println(Integer.toUnsignedString(text.hashCode()));
    }
  }
}

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.oer.Element;
import org.bouncycastle.oer.OEREncoder;
import org.bouncycastle.oer.OERInputStream;
import org.bouncycastle.oer.its.ieee1609dot2.Certificate;
import org.bouncycastle.oer.its.ieee1609dot2.Ieee1609Dot2Data;
import org.bouncycastle.oer.its.ieee1609dot2dot1.EeRaCertRequest;
import org.bouncycastle.oer.its.template.ieee1609dot2.IEEE1609dot2;
import org.bouncycastle.oer.its.template.ieee1609dot2dot1.Ieee1609Dot2Dot1EeRaInterface;

/** Reads lines of "kind hex", decodes each into BouncyCastle's own types, and prints it encoded again. */
public class RoundTrip {
    public static void main(String[] args) throws Exception {
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            String[] parts = line.split(" ");
            Element schema = switch (parts[0]) {
                case "certificate" -> IEEE1609dot2.Certificate.build();
                case "request" -> Ieee1609Dot2Dot1EeRaInterface.EeRaCertRequest.build();
                default -> IEEE1609dot2.Ieee1609Dot2Data.build();
            };
            ASN1Encodable parsed = OERInputStream.parse(HexFormat.of().parseHex(parts[1]), schema);
            ASN1Encodable typed = switch (parts[0]) {
                case "certificate" -> Certificate.getInstance(parsed);
                case "request" -> EeRaCertRequest.getInstance(parsed);
                default -> Ieee1609Dot2Data.getInstance(parsed);
            };
            System.out.println(parts[0] + " " + HexFormat.of().formatHex(OEREncoder.toByteArray(typed, schema)));
        }
    }
}

namespace ScmsSim.Input;

/// <summary>Reads hex as people write it: with 0x, in capitals, or with colons or spaces between the bytes.</summary>
internal static class HexInput
{
    public static byte[] Parse(ReadOnlySpan<char> text)
    {
        byte[] bytes = new byte[text.Length / 2];
        return bytes[..Parse(text, bytes)];
    }

    /// <summary>Returns the number of bytes in the text, and writes as many as fit. Errors quote no digit: it may be a key.</summary>
    public static int Parse(ReadOnlySpan<char> text, Span<byte> destination)
    {
        if (Convert.FromHexString(text, destination, out _, out int written) == System.Buffers.OperationStatus.Done)
        {
            return written;
        }

        int digits = 0, high = 0;
        bool startOfGroup = true;
        for (int at = 0; at < text.Length; at++)
        {
            char c = text[at];
            if (c == ':' || char.IsWhiteSpace(c))
            {
                startOfGroup = true;
                continue;
            }

            if (startOfGroup && text[at..] is ['0', 'x' or 'X', ..])
            {
                at++;
            }
            else if (!char.IsAsciiHexDigit(c))
            {
                throw new InputException($"This is not hex: character {at + 1} is not one of 0-9 or a-f.");
            }
            else
            {
                int value = c <= '9' ? c - '0' : (c | 0x20) - 'a' + 10;
                if (digits % 2 == 1 && digits / 2 < destination.Length)
                {
                    destination[digits / 2] = (byte)((high << 4) | value);
                }

                (high, digits) = (value, digits + 1);
            }

            startOfGroup = false;
        }

        return digits % 2 == 0
            ? digits / 2
            : throw new InputException($"Hex needs two digits a byte, but there are {digits}. Is a leading zero missing?");
    }
}

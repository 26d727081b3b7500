using System.Buffers;
using System.Text;
using CsCheck;
using Mpex.Host.Serve;

namespace Mpex.Host.Tests.Serve;

/// <summary>Bytes are written in hexadecimal, with the codes of RFC 854.</summary>
public sealed class TelnetProtocolTests
{
    private readonly TelnetProtocol protocol = new();

    [Theory]
    [InlineData("41FFFF42", "41FF42", "")]
    [InlineData("FFF3FFF4", "0303", "")]
    [InlineData("FFF7FFF8FFF1FFF2", "0818", "")]
    [InlineData("FFFD01FFFD03FFFB1FFFFB00", "", "")]
    [InlineData("FFFD18FFFB22", "", "FFFC18FFFE22")]
    [InlineData("FFFE18FFFC22", "", "")]
    [InlineData("FFFE01FFFE01FFFD01", "", "FFFC01FFFB01")]
    [InlineData("FFF4FFFD06FFFD06", "03", "FFFB06FFFB06")]
    [InlineData("FFFA18000102030405060708090AFFF041", "41", "")]
    public void CommandsBecomeKeysAndReplies(string wire, string keys, string replies) =>
        Assert.Equal((keys, replies), DecodeByteByByte(wire));

    [Theory]
    [InlineData("FFFA1F00840018FFF0", 132)]
    [InlineData("FFFA1F00FFFF0018FFF0", 255)]
    [InlineData("FFFA1F00000000FFF0", 80)]
    [InlineData("FFFA1F0084FFF0", 80)]
    public void TheWindowSizeGivesTheWidth(string wire, int columns)
    {
        Assert.Equal(("", ""), DecodeByteByByte(wire));
        Assert.Equal(columns, protocol.Columns);
    }

    [Fact]
    public void OutputFollowsTheRulesOfTheNetworkVirtualTerminal()
    {
        var wire = new ArrayBufferWriter<byte>();
        TelnetProtocol.Encode(Encoding.Latin1.GetBytes("a\nb\r\nc\rd\u00FF"), wire);
        Assert.Equal("a\r\nb\r\nc\r\0d\u00FF\u00FF", Encoding.Latin1.GetString(wire.WrittenSpan));
    }

    [Fact]
    public void TwoEndsNeverAcknowledgeEachOtherForEver() =>
        Gen.Select(Gen.Byte[251, 254], Gen.Byte[0, 5]).Array[1, 20].Check(200, requests =>
        {
            string wire = string.Concat(requests.Select(request => $"FF{request.Item1:X2}{request.Item2:X2}"));
            for (int round = 0; round < 4; round++)
            {
                wire = DecodeByteByByte(wire.Length > 6 ? wire[^6..] : wire).Replies;
            }

            Assert.Equal("", wire);
        });

    private (string Keys, string Replies) DecodeByteByByte(string wire)
    {
        ArrayBufferWriter<byte> keys = new(), replies = new();
        foreach (byte next in Convert.FromHexString(wire))
        {
            protocol.Decode([next], keys, replies);
        }

        return (Convert.ToHexString(keys.WrittenSpan), Convert.ToHexString(replies.WrittenSpan));
    }
}

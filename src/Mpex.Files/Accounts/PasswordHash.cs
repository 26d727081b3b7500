using System.Security.Cryptography;

namespace Mpex.Files;

/// <summary>A salted password hash, stored as pbkdf2-sha256$rounds$salt$hash. Passwords ignore letter case.</summary>
public sealed record PasswordHash(string Stored)
{
    private const string Scheme = "pbkdf2-sha256";
    private const int Rounds = 20_000;
    private const int MaxRounds = 10_000_000;

    public static PasswordHash Of(string password)
    {
        string salt = RandomNumberGenerator.GetHexString(32);
        return new PasswordHash($"{Scheme}${Rounds}${salt}${Derive(password, salt, Rounds)}");
    }

    /// <summary>A random password, without the characters that are easily misread.</summary>
    public static string NewPassword()
    {
        const string Letters = "ABCDEFGHJKLMNPQRSTUVWXYZ";
        return RandomNumberGenerator.GetString(Letters, 1)
            + RandomNumberGenerator.GetString(Letters + "23456789", MpeName.MaxLength - 1);
    }

    public bool Accepts(string password) =>
        Stored.Split('$') is [Scheme, string roundsText, string salt, string hash]
        && int.TryParse(roundsText, out int rounds)
        && rounds is > 0 and <= MaxRounds
        && CryptographicOperations.FixedTimeEquals(
            RecordText.Encode(hash), RecordText.Encode(Derive(password, salt, rounds)));

    private static string Derive(string password, string salt, int rounds) => Convert.ToHexString(
        Rfc2898DeriveBytes.Pbkdf2(
            RecordText.Encode(password.ToUpperInvariant()),
            RecordText.Encode(salt),
            rounds,
            HashAlgorithmName.SHA256,
            32));
}

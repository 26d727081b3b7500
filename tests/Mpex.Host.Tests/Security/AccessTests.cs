// Every access mode, granted to one class of user, tried by every kind of user through every door that has the mode.
using System.Text;

namespace Mpex.Host.Tests.Security;

public sealed class AccessTests(AccessTests.Shop shop) : IClassFixture<AccessTests.Shop>
{
    private const string Managers = "BOSS.SHOP MANAGER.SYS";

    private static readonly string[] Users =
    [
        "MGR.DEMO", "MEMBER.SHOP", "LOCAL.SHOP", "MEMBER.SHOP,WORK", "ACCTLIB.SHOP", "GROUPLIB.SHOP", "FARLIB.SHOP",
        "MAKER.SHOP", "BOSS.SHOP", "MANAGER.SYS",
    ];

    /// <summary>Who belongs to each class for a file in WORK.SHOP, besides the managers, who pass everywhere.</summary>
    private static readonly Dictionary<string, string> Members = new()
    {
        ["ANY"] = string.Join(' ', Users),
        ["AC"] = string.Join(' ', Users.Skip(1)),
        ["GU"] = "LOCAL.SHOP MEMBER.SHOP,WORK GROUPLIB.SHOP",
        ["AL"] = "ACCTLIB.SHOP",
        ["GL"] = "GROUPLIB.SHOP",
        ["CR"] = "MAKER.SHOP",
    };

    /// <summary>
    /// The access list that grants a mode to a class, and the commands that need that mode and no other.
    /// </summary>
    private static readonly Door[] Doors =
    [
        new("R:{0}", "PRINT {0}"),
        new("R:{0}", "RUN OPENER.PUB.SYS;INFO=\"{0}\";PARM=0"),
        new("W:{0}", "COPY LINE.PUB.SYS,{0}"),
        new("W:{0}", "RUN OPENER.PUB.SYS;INFO=\"{0}\";PARM=2"),
        new("A:{0}", "ECHO more >> {0}"),
        new("A:{0}", "RUN OPENER.PUB.SYS;INFO=\"{0}\";PARM=3"),
        new("R:ANY;L:{0}", "RUN OPENER.PUB.SYS;INFO=\"{0}\";PARM=32"),
        new("X:{0}", "XEQ {0}"),
        new("X:{0}", "RUN {0}", Original: "HELLO"),
        new("X:{0}", "RUN MAIN.PUB.SYS;XL=\"{0}\"", Original: "MATHXL"),
    ];

    public static TheoryData<string> AllUsers => [.. Users];

    private static IEnumerable<(string Class, Door Door, string File)> Trials =>
        from userClass in Members.Keys
        from door in Doors.Index()
        select (userClass, door.Item, $"{userClass}{door.Index}.WORK.SHOP");

    [Theory]
    [MemberData(nameof(AllUsers))]
    public void AFileAllowsItsClassesOnly(string user)
    {
        var expected = Trials.Select(trial =>
            (string.Format(trial.Door.Command, trial.File), Has(Members[trial.Class], user) || Has(Managers, user)));
        shop.AssertOutcomes(user, [.. expected]);
    }

    [Theory]
    [MemberData(nameof(AllUsers))]
    public void AGroupLetsItsClassesSave(string user)
    {
        // Saving never crosses accounts, and a group has no creator.
        int number = Array.IndexOf(Users, user);
        foreach (string userClass in Members.Keys.Where(each => each != "CR"))
        {
            bool allowed = (Has(Members[userClass], user) && user != "MGR.DEMO") || Has(Managers, user);
            shop.Run("BOSS.SHOP", $"ALTGROUP WORK;ACCESS=(R,W,X:ANY;S:{userClass})");
            shop.AssertOutcomes(
                user,
                [
                    ($"BUILD B{userClass}{number}.WORK.SHOP", allowed),
                    ($"RUN OPENER.PUB.SYS;INFO=\"I{userClass}{number}.WORK.SHOP\";PARM=1", allowed),
                ]);
        }
    }

    [Theory]
    [InlineData("ALTACCT SHOP;ACCESS=(W:ANY)")]
    [InlineData("ALTGROUP WORK.SHOP;ACCESS=(W:ANY)")]
    public void EachLevelCanRefuseUntilTheFileIsReleased(string restriction)
    {
        shop.Run("MANAGER.SYS", restriction, "RELEASE GU0.WORK.SHOP");
        shop.AssertOutcomes(
            "MEMBER.SHOP", [("PRINT ANY0.WORK", false), ("RUN ANY8.WORK", false), ("PRINT GU0.WORK", true)]);
        shop.Run(
            "MANAGER.SYS",
            "ALTACCT SHOP;ACCESS=(R,W,X:ANY)",
            "ALTGROUP WORK.SHOP;ACCESS=(R,W,X,S:ANY)",
            "SECURE GU0.WORK.SHOP");
    }

    private static bool Has(string users, string user) => users.Split(' ').Contains(user);

    private sealed record Door(string Access, string Command, string Original = "LINE");

    /// <summary>An account whose own lists allow everything, so that each file's list decides.</summary>
    public sealed class Shop : IDisposable
    {
        /// <summary>Opens the file that INFO names with PARM as its access options; with 1, saves a new one.</summary>
        private const string Opener = """
            #include <stdio.h>
            #include <stdlib.h>
            #pragma intrinsic FOPEN, FCLOSE, FCHECK
            int main(int argc, char **argv, char **env, int parm)
            {
                short error, file = FOPEN(argv[1], parm == 1 ? 0 : 1, parm);
                if (file) FCLOSE(file, 1, 0);
                if (!file || parm == 1 && ccode() != 2) { FCHECK(file, &error); printf("(FSERR %d)\n", error); }
                return 0;
            }
            """;

        private readonly MpexProcess mpex = new();

        public Shop()
        {
            File.WriteAllText(mpex.Folder["SOURCE"], Opener);
            File.WriteAllText(mpex.Folder["LINE"], "COMMENT\n");
            string[] objects = ["HELLO.o", "MAIN.o", "MATH.o", "RT.a"];
            Array.ForEach(objects, name => File.WriteAllBytes(mpex.Folder["O" + name], Corpus.Read(name)));
            string[] sources = Directory.GetFiles(mpex.Folder.Path);
            Assert.Equal(0, mpex.Call(["--logon", "MANAGER.SYS", "put", .. sources]).Status);
            Run(
                "MANAGER.SYS",
                "CCXLLK SOURCE,OPENER",
                "LINK FROM=OHELLO;RL=ORT;TO=HELLO",
                "LINK FROM=OMAIN;RL=ORT;TO=MAIN",
                "LINKEDIT \"BUILDXL MATHXL\"",
                "LINKEDIT \"ADDXL OMATH,MATHXL\"",
                "NEWACCT SHOP,BOSS;ACCESS=(R,W,X:ANY)",
                "NEWGROUP WORK.SHOP;ACCESS=(R,W,X,S:ANY)",
                "NEWUSER MEMBER.SHOP;HOME=PUB",
                "NEWUSER MAKER.SHOP;HOME=PUB",
                "NEWUSER LOCAL.SHOP;HOME=WORK",
                "NEWUSER ACCTLIB.SHOP;HOME=PUB;CAP=+AL",
                "NEWUSER GROUPLIB.SHOP;HOME=WORK;CAP=+GL",
                "NEWUSER FARLIB.SHOP;HOME=PUB;CAP=+GL");
            Run("MAKER.SHOP", [.. Trials.SelectMany(trial => new[]
            {
                $"COPY {trial.Door.Original}.PUB.SYS,{trial.File}",
                $"ALTSEC {trial.File};ACCESS=({string.Format(trial.Door.Access, trial.Class)})",
            })]);
        }

        public void Run(string user, params string[] commands)
        {
            CallResult result = mpex.Call(["--logon", user], string.Join('\n', commands));
            Assert.True(result.Status == 0, result.Output);
        }

        public void AssertOutcomes(string user, (string Command, bool Allowed)[] expected)
        {
            var script = new StringBuilder();
            Array.ForEach(expected, trial => script.Append($"ECHO ====\n{trial.Command}\n"));
            string[] outputs = mpex.Call(["--logon", user], script.ToString()).Output.Split("====\n")[1..];
            Assert.Equal(
                expected.Select(trial => $"{trial.Command}: {(trial.Allowed ? "allowed" : "refused")}"),
                expected.Zip(outputs, (trial, output) => $"{trial.Command}: {Outcome(output)}"));
        }

        public void Dispose() => mpex.Dispose();

        private static string Outcome(string output) =>
            output.Contains("(FSERR 93)") ? "refused" : output.Contains("ERR ") ? output : "allowed";
    }
}

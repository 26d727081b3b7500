// The flow of control in one command file, UDC, job or prompt.
//
// MPE does not parse a script ahead: it reads a command, runs it, and reads the next, and a program that it runs
// may read the lines in between. So IF and WHILE are ordinary commands that work on a stack of open blocks. Inside a
// false branch, lines are passed over unless they open or close a block. While a loop is open its lines are
// remembered, and ENDWHILE goes back to the WHILE.
using Mpex.Shell.Messages;

namespace Mpex.Shell.Interpreter;

internal sealed class Script(CommandReader reader)
{
    private const int DeepestNesting = 100;
    private const int LongestLoop = 10_000;

    private readonly List<Block> blocks = [];
    private readonly List<string> remembered = [];
    private int next;
    private int openLoops;

    private enum BlockState
    {
        Running,

        /// <summary>No branch of the IF has been taken yet.</summary>
        Seeking,
        Finished,

        /// <summary>The whole block lies in a branch that is passed over.</summary>
        Dead,
    }

    public bool IsSkipping => blocks is [.., { State: not BlockState.Running }];

    /// <summary>Whether the current command is in no loop, and so was read just now.</summary>
    public bool IsFirstReading => remembered.Count == 1 && openLoops == 0;

    public int Depth => blocks.Count;

    /// <summary>The word that the innermost open block starts with, if there is one.</summary>
    public string? OpenBlock => blocks is [.., var block] ? block.Word : null;

    /// <summary>Called with each command the first time that it is read.</summary>
    public Action<string>? OnRead { get; init; }

    public string? Next()
    {
        if (next == remembered.Count)
        {
            if (openLoops == 0)
            {
                remembered.Clear();
                next = 0;
            }

            if (!Remember(inLoop: false))
            {
                return null;
            }

            ReadLoopAhead();
        }

        return remembered[next++];
    }

    /// <summary>Whether the command is to run. One that is passed over may still open or close a block.</summary>
    public bool Admits(string line)
    {
        string word = blocks.Count > 0 ? CommandName.Of(line).Upper : "";
        if (word == "ELSEIF" && blocks[^1] is { Word: "IF", State: BlockState.Running } taken)
        {
            // Its condition must not even be substituted.
            taken.State = BlockState.Finished;
        }

        if (!IsSkipping)
        {
            return true;
        }

        if (word is "IF" or "WHILE")
        {
            Open(word, BlockState.Dead);
            return false;
        }

        var block = blocks[^1];
        return word == $"END{block.Word}"
            || (word is "ELSE" or "ELSEIF" && block is { Word: "IF", State: BlockState.Seeking });
    }

    public void If(bool condition) => Open("IF", condition ? BlockState.Running : BlockState.Seeking);

    /// <param name="condition">Null for ELSE.</param>
    public void Else(Func<bool>? condition)
    {
        var block = Innermost("IF", condition is null ? "ELSE" : "ELSEIF");
        bool seeking = block.State == BlockState.Seeking;
        block.State = BlockState.Finished;
        if (seeking)
        {
            block.State = condition?.Invoke() ?? true ? BlockState.Running : BlockState.Seeking;
        }
    }

    /// <summary>After an error in an ELSE, passes over all that is left of its IF.</summary>
    public void SkipBranches() => Innermost("IF", "ELSE").State = BlockState.Finished;

    public void EndIf() => Close("IF");

    public void While(bool condition) => Open("WHILE", condition ? BlockState.Running : BlockState.Finished);

    public void EndWhile()
    {
        var block = Close("WHILE");
        next = block.State == BlockState.Running ? block.Start : next;
    }

    /// <summary>After an error in an IF or a WHILE, passes over all that it governs.</summary>
    public void SkipBlock(string word)
    {
        if (blocks.Count < DeepestNesting)
        {
            Open(word, BlockState.Dead);
        }
    }

    /// <summary>Forgets the open blocks and what was read ahead.</summary>
    public void Reset()
    {
        blocks.Clear();
        remembered.Clear();
        (next, openLoops) = (0, 0);
    }

    /// <summary>Ends the loops that are running, as an error does: the rest of their lines are passed over.</summary>
    public void LeaveLoops()
    {
        int outermost = blocks.FindIndex(block => block.Word == "WHILE");
        for (int index = outermost; index >= 0 && index < blocks.Count; index++)
        {
            blocks[index].State = BlockState.Dead;
        }
    }

    private bool Remember(bool inLoop)
    {
        if (reader.Read(inLoop) is not { } line)
        {
            return false;
        }

        if (remembered.Count == LongestLoop)
        {
            Reset();
            throw CiMessage.LoopTooLong.Error(LongestLoop);
        }

        OnRead?.Invoke(line);
        remembered.Add(line);
        return true;
    }

    private void ReadLoopAhead()
    {
        for (int open = reader.ReadsLoopsAhead && openLoops == 0 ? LoopChange(remembered[^1]) : 0; open > 0;)
        {
            if (!Remember(inLoop: true))
            {
                Reset();
                throw CiMessage.Unmatched.Error("WHILE", "ENDWHILE");
            }

            open += LoopChange(remembered[^1]);
        }

        static int LoopChange(string line) =>
            CommandName.Of(line).Upper switch { "WHILE" => 1, "ENDWHILE" => -1, _ => 0 };
    }

    private void Open(string word, BlockState state)
    {
        if (blocks.Count == DeepestNesting)
        {
            throw CiMessage.BlocksTooDeep.Error(DeepestNesting);
        }

        blocks.Add(new Block(word, next - 1) { State = state });
        openLoops += word == "WHILE" ? 1 : 0;
    }

    private Block Close(string word)
    {
        var block = Innermost(word, $"END{word}");
        blocks.RemoveAt(blocks.Count - 1);
        openLoops -= word == "WHILE" ? 1 : 0;
        return block;
    }

    private Block Innermost(string word, string asker) =>
        OpenBlock == word ? blocks[^1] : throw CiMessage.Unmatched.Error(asker, word);

    /// <param name="Start">Where its first line is among the remembered ones.</param>
    private sealed record Block(string Word, int Start)
    {
        public BlockState State { get; set; }
    }
}

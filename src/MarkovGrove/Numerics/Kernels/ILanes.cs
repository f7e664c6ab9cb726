namespace MarkovGrove;

/// <summary>A SIMD vector of doubles.</summary>
internal interface ILanes<TSelf> : IReals<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    /// <summary>The bit pattern in every lane.</summary>
    static abstract TSelf OfBits(long bits);

    static abstract double Sum(TSelf a);

    static abstract TSelf SubtractBits(TSelf a, TSelf b);

    /// <summary>Products of neighbours: a0 a1, a2 a3, ..., then the same for b.</summary>
    static abstract TSelf PairProducts(TSelf a, TSelf b);

    /// <summary>The lower half with each lane twice: a0 a0 a1 a1 ...</summary>
    static abstract TSelf RepeatLower(TSelf a);

    /// <summary>The upper half with each lane twice.</summary>
    static abstract TSelf RepeatUpper(TSelf a);
}

namespace MarkovGrove;

/// <summary>Daubechies' orthonormal wavelets. More vanishing moments suit smoother curves.</summary>
public enum Wavelet
{
    /// <summary>Extremal phase, 1 vanishing moment: the Haar wavelet.</summary>
    Db1,

    /// <summary>Extremal phase, 2 vanishing moments.</summary>
    Db2,

    /// <summary>Extremal phase, 3 vanishing moments.</summary>
    Db3,

    /// <summary>Extremal phase, 4 vanishing moments.</summary>
    Db4,

    /// <summary>Extremal phase, 5 vanishing moments.</summary>
    Db5,

    /// <summary>Extremal phase, 6 vanishing moments.</summary>
    Db6,

    /// <summary>Extremal phase, 7 vanishing moments.</summary>
    Db7,

    /// <summary>Extremal phase, 8 vanishing moments.</summary>
    Db8,

    /// <summary>Extremal phase, 9 vanishing moments.</summary>
    Db9,

    /// <summary>Extremal phase, 10 vanishing moments.</summary>
    Db10,

    /// <summary>Least asymmetric, 4 vanishing moments.</summary>
    La4,

    /// <summary>Least asymmetric, 5 vanishing moments.</summary>
    La5,

    /// <summary>Least asymmetric, 6 vanishing moments.</summary>
    La6,

    /// <summary>Least asymmetric, 7 vanishing moments.</summary>
    La7,

    /// <summary>Least asymmetric, 8 vanishing moments.</summary>
    La8,

    /// <summary>Least asymmetric, 9 vanishing moments.</summary>
    La9,

    /// <summary>Least asymmetric, 10 vanishing moments.</summary>
    La10,
}
